openapi: 3.0.3
info:
  title: accountd
  version: 1.0.0
  license: {name: Apache-2.0}
  description: |
    Sign-in, projects and teams, API keys, exact quotas and spend caps, Stripe plans, and GDPR export and erasure.

    **To try it:** call `POST /platform/v1/auth/signup`, press **Authorize**, and paste the reply's `token` as
    `userToken`. Routes for the operator's back end take `serviceToken` instead.

    **Errors** are all `{"error": {"code", "message", "request_id"}}`, with `fields` where a field is at fault.
    Authentication is judged first. Each operation lists the codes of its own rules; these can come from any:

    | status | code | when |
    | --- | --- | --- |
    | 400 | `invalid_body` | The body is missing, is not JSON, or is not sent as `application/json`. |
    | 401 | `unauthorized` | The credential is missing, wrong, expired or of another kind. |
    | 413 | `payload_too_large` | The body is over 1 MiB. |
    | 422 | `validation_error` | A field or parameter is missing, unknown, or has a wrong value. |
    | 503 | `unavailable` | The database is away, or the node is overloaded. Try again. |

    **Lists** that can grow are paged: pass a reply's `next_cursor` as `cursor` while `has_more` is true.

    **Money** is a decimal string with up to nine places. **Times** are UTC.

# The server reads three extensions of an operation:
#   x-field-errors   field -> code: a fault in that field is a 400 with that code, not a 422.
#   x-erased-user    the 404 code for a token whose user has been erased; without it that is a 401.
#   x-timeout        seconds that the operation may take, if not 30.
# A status that is written out in place belongs to the operation's own rules, and the tests must see
# it, with every code that its description names. A status given by $ref is common to all operations.
x-error-body: &error
  application/json:
    schema: {$ref: '#/components/schemas/Error'}

servers:
  - url: /

# An operation that says nothing about security needs a signed-in user.
security:
  - userToken: []

tags:
  - {name: Sign-in, description: Signing up and in.}
  - {name: Account, description: "The signed-in user's account, which is the tenant."}
  - {name: Projects, description: "Projects, their retry policy and their key."}
  - name: Teams
    description: |
      Members and invites. Roles rank `viewer`, `member`, `admin`, `owner`; a project has one owner.
      Nobody grants a role as high as their own.
  - {name: Metering, description: "What the operator's back end calls on each request that it serves."}
  - {name: Service, description: Health of a node.}

paths:
  /platform/v1/auth/signup:
    post:
      operationId: signUp
      tags: [Sign-in]
      summary: Sign up
      description: |
        Makes a user, their account and its first project, and signs them in.
        `api_key` is the project's key. It is shown this once.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SignUpRequest'}
      responses:
        '201':
          description: The new user, signed in.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SignUpResult'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '409': {description: '`email_taken`: the address has an account.', content: *error}
        '422': {$ref: '#/components/responses/Invalid'}
        '429': {description: '`rate_limit_exceeded`: too many sign-ups from this IP address.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/auth/login:
    post:
      operationId: logIn
      tags: [Sign-in]
      summary: Sign in with a password
      description: An unknown address and a wrong password get the same answer.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LogInRequest'}
      responses:
        '200': {$ref: '#/components/responses/SignedIn'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {description: '`invalid_credentials`: the address or the password is wrong.', content: *error}
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/auth/me:
    get:
      operationId: getMe
      tags: [Sign-in]
      summary: Get the signed-in user
      description: The user, their account, the product with their plan, and every project that they are a member of.
      responses:
        '200':
          description: The profile.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Me'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/account:
    get:
      operationId: getAccount
      tags: [Account]
      summary: Get the account
      description: The account that the signed-in user owns.
      x-erased-user: account_not_found
      responses:
        '200':
          description: The account.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Account'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '404': {description: "`account_not_found`: the token's user has been erased.", content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/account/audit-log:
    get:
      operationId: listAccountAuditEvents
      tags: [Account]
      summary: List the account's audit log
      description: Every change to the account and its projects, newest first.
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200': {$ref: '#/components/responses/AuditEvents'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects:
    get:
      operationId: listProjects
      tags: [Projects]
      summary: List projects
      description: The projects that the caller is a member of, oldest first.
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page of projects.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProjectPage'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: createProject
      tags: [Projects]
      summary: Create a project
      description: The project joins the caller's account. Its key is shown this once.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProjectName'}
      responses:
        '201':
          description: The project and its key.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CreatedProject'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '422': {description: '`validation_error`: the name is missing, blank or too long.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    get:
      operationId: getProject
      tags: [Projects]
      summary: Get a project
      description: For any member.
      responses:
        '200':
          description: The project.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': &notMember {description: '`forbidden`: the caller is not a member.', content: *error}
        '404': &noProject {description: '`project_not_found`: there is no such project.', content: *error}
        default: {$ref: '#/components/responses/Error'}
    patch:
      operationId: renameProject
      tags: [Projects]
      summary: Rename a project
      description: For the owner.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ProjectName'}
      responses:
        '200':
          description: The project under its new name.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RenamedProject'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': &notOwner {description: '`forbidden`: the caller is not the owner.', content: *error}
        '404': *noProject
        '422': {description: '`validation_error`: the name is missing, blank or too long.', content: *error}
        default: {$ref: '#/components/responses/Error'}
    delete:
      operationId: deleteProject
      tags: [Projects]
      summary: Delete a project
      description: |
        For the owner. The key, members, invites, audit log and usage history go with it, as do the rows and
        files that the operator keeps for it. The account's subscription is not touched.
      responses:
        '200':
          description: The project is gone.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Deleted'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notOwner
        '404': *noProject
        '409': &lastProject {description: "`last_project`: it is the owner's only project.", content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/retry-policy:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    patch:
      operationId: updateRetryPolicy
      tags: [Projects]
      summary: Change the retry policy
      description: For the owner. Send one field or more; the others keep their values.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RetryPolicyChange'}
      responses:
        '200':
          description: The whole policy.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProjectRetryPolicy'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notOwner
        '404': *noProject
        '422': {description: '`validation_error`: no field is given, or one has a wrong type or value.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/keys/rotate:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    post:
      operationId: rotateProjectKey
      tags: [Projects]
      summary: Rotate the project key
      description: |
        For admins and the owner. The key that was current works for 24 more hours; one that was already in
        its grace period stops at once. The new key is shown this once.
      responses:
        '200':
          description: The new key.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RotatedProjectKey'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': &notAdmin {description: '`forbidden`: the caller is not an admin or the owner.', content: *error}
        '404': *noProject
        '409': {description: '`key_revoked`: the key was revoked, which is final.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/keys/revoke:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    delete:
      operationId: revokeProjectKey
      tags: [Projects]
      summary: Revoke the project key
      description: For admins and the owner. The current key and any in grace stop at once, and the project never gets another.
      responses:
        '200':
          description: The key is revoked.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RevokedProjectKey'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notAdmin
        '404': *noProject
        '409': {description: '`already_revoked`: it was revoked before.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/audit-log:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    get:
      operationId: listProjectAuditEvents
      tags: [Projects]
      summary: List a project's audit log
      description: For admins and the owner. Newest first.
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200': {$ref: '#/components/responses/AuditEvents'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notAdmin
        '404': *noProject
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/members:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    get:
      operationId: listMembers
      tags: [Teams]
      summary: List members
      description: For any member. Those who have accepted, in the order in which they were invited.
      responses:
        '200':
          description: The members.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MemberList'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {description: '`forbidden`: the caller is not a member of such a project.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/members/{memberId}:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
      - name: memberId
        in: path
        required: true
        description: The member's user id.
        schema: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
    patch:
      operationId: changeMemberRole
      tags: [Teams]
      summary: Change a member's role
      description: For admins and the owner. Invites that the member could no longer send are withdrawn.
      x-field-errors: {role: invalid_role}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RoleChange'}
      responses:
        '200':
          description: The member's new role.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MemberRole'}
        '400': {description: '`invalid_body`; or `invalid_role`: the role is missing or cannot be granted.', content: *error}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403':
          description: |
            `forbidden`: the caller is below admin, or is an admin and so is the member.
            `role_exceeds_caller`: the role is as high as the caller's.
          content: *error
        '404': &noMember {description: '`member_not_found`: that user is not a member.', content: *error}
        '409': {description: '`cannot_modify_owner`: the member is the owner.', content: *error}
        default: {$ref: '#/components/responses/Error'}
    delete:
      operationId: removeMember
      tags: [Teams]
      summary: Remove a member
      description: For admins and the owner. Open invites from the member, and to them, are withdrawn.
      responses:
        '200': {$ref: '#/components/responses/MemberRemoved'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {description: '`forbidden`: the caller is below admin, or is an admin and so is the member.', content: *error}
        '404': *noMember
        '409': {description: '`cannot_remove_owner`: the member is the owner.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/leave:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    post:
      operationId: leaveProject
      tags: [Teams]
      summary: Leave a project
      description: For any member but the owner.
      responses:
        '200': {$ref: '#/components/responses/MemberRemoved'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notMember
        '404': *noProject
        '409': {description: '`cannot_remove_owner`: the owner must transfer the project first.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/invites:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    get:
      operationId: listInvites
      tags: [Teams]
      summary: List open invites
      description: For admins and the owner. Oldest first, without their tokens.
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page of invites.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/InvitePage'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notAdmin
        '404': *noProject
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: createInvite
      tags: [Teams]
      summary: Invite someone
      description: |
        For admins and the owner. Mails a link that works for 7 days, or until the sender loses the right to
        have sent it. Inviting a member is no error, and accepting changes nothing for them.
      x-field-errors: {email: invalid_email, role: invalid_role}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/InviteRequest'}
      responses:
        '200':
          description: The invite, with its token.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CreatedInvite'}
        '400':
          description: |
            `invalid_body`. `invalid_email`: the address is missing or malformed.
            `invalid_role`: the role is missing or cannot be granted.
          content: *error
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403':
          description: |
            `forbidden`: the caller is below admin. `role_exceeds_caller`: the role is as high as the caller's.
          content: *error
        '404': *noProject
        '429': &tooMuchMail {description: '`rate_limit_exceeded`: the address has had ten mails in the last hour.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/invites/{inviteId}:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
      - name: inviteId
        in: path
        required: true
        schema: {type: string, example: inv_01JD3VC1H8F5Y2P7S0GQ9T4KAM}
    delete:
      operationId: withdrawInvite
      tags: [Teams]
      summary: Withdraw an invite
      description: For admins and the owner. Its link stops working.
      responses:
        '204': {description: The invite is withdrawn.}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notAdmin
        '404': {description: '`project_not_found`; or `invite_not_found`: it has no such open invite.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/invites/accept:
    post:
      operationId: acceptInvite
      tags: [Teams]
      summary: Accept an invite
      description: The caller must be signed in as the invited address. One who is a member already keeps their role.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TokenRequest'}
      responses:
        '200':
          description: The caller is a member.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Membership'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {description: '`forbidden`: the invite is for another address.', content: *error}
        '404': {description: '`invite_not_found`: the token is unknown, or the invite was withdrawn.', content: *error}
        '410': {description: '`invite_expired`: it is more than 7 days old.', content: *error}
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/transfer:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    post:
      operationId: offerTransfer
      tags: [Teams]
      summary: Offer ownership to a member
      description: For the owner. The member is mailed and has 7 days to accept. A new offer replaces the last.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TransferRequest'}
      responses:
        '200':
          description: The open offer.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Transfer'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notOwner
        '404': {description: '`project_not_found`; or `member_not_found`: that user is not a member.', content: *error}
        '409':
          description: |
            `last_project`: it is the owner's only project. `cannot_modify_owner`: that user owns it already.
          content: *error
        '422': {$ref: '#/components/responses/Invalid'}
        '429': *tooMuchMail
        default: {$ref: '#/components/responses/Error'}
    delete:
      operationId: cancelTransfer
      tags: [Teams]
      summary: Withdraw or decline an offer of ownership
      description: For the owner, and for the member to whom it was made.
      responses:
        '204': {description: The offer is gone.}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': &notOffered {description: '`forbidden`: the caller has no part in the offer.', content: *error}
        '404': &noOffer {description: '`project_not_found`; or `transfer_not_found`: no offer is open.', content: *error}
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/projects/{projectId}/transfer/accept:
    parameters:
      - $ref: '#/components/parameters/ProjectID'
    post:
      operationId: acceptTransfer
      tags: [Teams]
      summary: Accept ownership
      description: |
        The project and its key move to the caller's account and plan, and the former owner becomes an admin.
        Past usage stays with the former account.
      responses:
        '200':
          description: The project, now the caller's.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Project'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': *notOffered
        '404': *noOffer
        '409': *lastProject
        default: {$ref: '#/components/responses/Error'}

  /platform/v1/keys/verify:
    post:
      operationId: verifyKey
      tags: [Metering]
      summary: Verify a key
      description: A refusal is also a 200, with `valid` false and the reason in `code`.
      security:
        - serviceToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/VerifyRequest'}
      responses:
        '200':
          description: The verdict.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Verdict'}
        '400': {$ref: '#/components/responses/InvalidBody'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '422': {$ref: '#/components/responses/Invalid'}
        default: {$ref: '#/components/responses/Error'}

  /healthz:
    get:
      operationId: getHealth
      tags: [Service]
      summary: Check that the process runs
      description: Does not touch the database.
      security: []
      responses:
        '200': {$ref: '#/components/responses/Healthy'}
        default: {$ref: '#/components/responses/Error'}

  /readyz:
    get:
      operationId: getReadiness
      tags: [Service]
      summary: Check that the node can serve
      description: Point the load balancer's health check here.
      security: []
      responses:
        '200': {$ref: '#/components/responses/Healthy'}
        '503': {description: '`unavailable`: the database is away, or the node is stopping.', content: *error}
        default: {$ref: '#/components/responses/Error'}

components:
  securitySchemes:
    userToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: The `token` of a sign-in. It lasts 15 minutes.
    serviceToken:
      type: http
      scheme: bearer
      description: The operator's `ACCOUNTD_SERVICE_TOKEN`, or the file `service-token` in the data folder.

  parameters:
    ProjectID:
      name: projectId
      in: path
      required: true
      schema: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
    Cursor:
      name: cursor
      in: query
      description: The `next_cursor` of the page before.
      schema: {type: string}
    Limit:
      name: limit
      in: query
      description: Rows in a page; 50 if left out.
      schema: {type: integer, minimum: 1, maximum: 200}

  responses:
    Error:
      description: An error that any operation can give.
      headers:
        Retry-After:
          description: Seconds to wait. Every 429 and 503 has it.
          schema: {type: integer}
      content: *error
    InvalidBody: {description: '`invalid_body`: the body is missing or is not JSON.', content: *error}
    Unauthorized: {description: '`unauthorized`: the credential is missing or not accepted.', content: *error}
    Invalid: {description: '`validation_error`: `fields` says what is wrong.', content: *error}
    Healthy:
      description: All is well.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Health'}
    SignedIn:
      description: The tokens of the sign-in.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/SignIn'}
    AuditEvents:
      description: A page of audit events.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/AuditEventPage'}
    MemberRemoved:
      description: The user is no longer a member.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/RemovedMember'}

  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {$ref: '#/components/schemas/ErrorDetail'}
    ErrorDetail:
      type: object
      required: [code, message, request_id]
      properties:
        code: {$ref: '#/components/schemas/ErrorCode'}
        message: {type: string, description: For people. It may change; `code` does not., example: name must not be blank}
        request_id: {type: string, description: Also in `X-Request-Id` and in the log., example: req_01JD3VFZ2B8N5W0K6M3C9XRT7H}
        fields:
          type: object
          description: What is wrong with each field at fault, by its dotted path.
          additionalProperties: {type: string}
          x-go-type-skip-optional-pointer: true
          example: {name: must not be blank}
    ErrorCode:
      type: string
      example: validation_error
      enum:
        - account_not_found
        - already_revoked
        - cannot_modify_owner
        - cannot_remove_owner
        - email_taken
        - forbidden
        - internal_error
        - invalid_body
        - invalid_credentials
        - invalid_email
        - invalid_role
        - invite_expired
        - invite_not_found
        - key_revoked
        - last_project
        - member_not_found
        - method_not_allowed
        - not_found
        - payload_too_large
        - project_not_found
        - rate_limit_exceeded
        - role_exceeds_caller
        - transfer_not_found
        - unauthorized
        - unavailable
        - validation_error
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string, example: ok}
    Deleted:
      type: object
      required: [deleted, id]
      properties:
        deleted: {type: boolean, example: true}
        id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
    Email:
      type: string
      description: An ASCII address. It is trimmed and lower-cased; a `+tag` is kept.
      example: ann@example.com
    NewPassword:
      type: string
      format: password
      minLength: 8
      maxLength: 256
      description: 8 to 256 characters, in any script.
      example: correct horse battery
    TokenRequest:
      type: object
      additionalProperties: false
      required: [token]
      properties:
        token: {type: string, description: The `token` in the mailed link., example: 5TQ0ZK3W8M1XJ7C4V9HB2RDN6F}

    SignUpRequest:
      type: object
      additionalProperties: false
      required: [email, password]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        password: {$ref: '#/components/schemas/NewPassword'}
        name: {type: string, description: Up to 200 characters after trimming. It also names the account., example: Ann}
    SignUpResult:
      type: object
      required: [token, refresh_token, expires_in, user, account, project, api_key]
      properties:
        token: {type: string, description: 'A JWT, for `Authorization: Bearer`.'}
        refresh_token: {type: string}
        expires_in: {type: integer, description: Seconds that `token` lasts., example: 900}
        user: {$ref: '#/components/schemas/User'}
        account: {$ref: '#/components/schemas/Account'}
        project: {$ref: '#/components/schemas/Project'}
        api_key: {$ref: '#/components/schemas/KeySecret'}
    LogInRequest:
      type: object
      additionalProperties: false
      required: [email, password]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        password: {type: string, format: password, maxLength: 1024, example: correct horse battery}
    SignIn:
      type: object
      required: [token, refresh_token, expires_in, user]
      properties:
        token: {type: string, description: 'A JWT, for `Authorization: Bearer`.'}
        refresh_token: {type: string}
        expires_in: {type: integer, description: Seconds that `token` lasts., example: 900}
        user: {$ref: '#/components/schemas/User'}
    User:
      type: object
      required: [id, email, name, email_verified, created_at]
      properties:
        id: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
        email: {$ref: '#/components/schemas/Email'}
        name: {type: string, nullable: true, example: Ann}
        email_verified: {type: boolean}
        created_at: {type: string, format: date-time}
    Me:
      type: object
      required: [user, account, products, projects]
      properties:
        user: {$ref: '#/components/schemas/User'}
        account: {$ref: '#/components/schemas/Account'}
        products: {type: array, items: {$ref: '#/components/schemas/Product'}}
        projects: {type: array, items: {$ref: '#/components/schemas/Project'}}
    Product:
      type: object
      description: The operator's product, as this account has it.
      required: [slug, name, plan, limits]
      properties:
        slug: {type: string, example: acme}
        name: {type: string, example: Acme}
        plan: {type: string, example: free}
        limits: {$ref: '#/components/schemas/PlanLimits'}
    PlanLimits:
      type: object
      description: What is null or absent is unlimited.
      required: [api_keys, webhooks, quotas, resources]
      properties:
        api_keys: {type: integer, format: int64, nullable: true, description: Live account keys., example: 10}
        webhooks: {type: integer, format: int64, nullable: true, example: 3}
        quotas: {type: array, items: {$ref: '#/components/schemas/Quota'}}
        resources:
          type: object
          description: Rows of the operator's collections, by name. The operator's product enforces these.
          additionalProperties: {type: integer, format: int64}
          example: {watched_sites: 3}
    Quota:
      type: object
      additionalProperties: false
      required: [meter, per, limit]
      properties:
        meter: {type: string, example: api_calls}
        per: {$ref: '#/components/schemas/Period'}
        limit: {type: integer, format: int64, minimum: 0, example: 1000}
    Period:
      type: string
      description: A window of the UTC calendar.
      enum: [minute, hour, day, month]
      example: day
    Account:
      type: object
      required: [id, name, slug, plan, created_at]
      properties:
        id: {type: string, example: acct_01JD3V8Q5TX3G9B6P1N8W5ZKDR}
        name: {type: string, example: Ann}
        slug: {type: string, example: ann-w5zkdr}
        plan: {type: string, example: free}
        created_at: {type: string, format: date-time}

    AuditEvent:
      type: object
      required: [id, action, actor, project_id, target_id, email, details, created_at]
      properties:
        id: {type: string, example: evt_01JD3VH7R4C0T8Y5M2QA6K9PZX}
        action: {type: string, example: member.role_changed}
        actor: {$ref: '#/components/schemas/Actor'}
        project_id: {type: string, nullable: true}
        target_id: {type: string, nullable: true, description: 'The user, key, invite or project that was acted on.'}
        email: {type: string, nullable: true, description: 'The address that the event is about, if any.'}
        details: {type: object, additionalProperties: true, x-go-type: json.RawMessage, example: {from: member, to: admin}}
        created_at: {type: string, format: date-time}
    Actor:
      type: object
      description: Who acted. An erased user leaves only the type.
      required: [type, id, email]
      properties:
        type: {type: string, enum: [user, key, operator, system]}
        id: {type: string, nullable: true}
        email: {type: string, nullable: true}
    AuditEventPage:
      type: object
      required: [data, has_more, next_cursor]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/AuditEvent'}}
        has_more: {type: boolean}
        next_cursor: {type: string, nullable: true}

    Project:
      type: object
      required: [id, account_id, name, plan, role, retry_policy, key, created_at]
      properties:
        id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        account_id: {type: string, example: acct_01JD3V8Q5TX3G9B6P1N8W5ZKDR}
        name: {type: string, example: Production}
        plan: {type: string, description: The plan of the project's account., example: free}
        role: {$ref: '#/components/schemas/Role'}
        retry_policy: {$ref: '#/components/schemas/RetryPolicy'}
        key: {$ref: '#/components/schemas/ProjectKey'}
        transfer: {$ref: '#/components/schemas/Transfer'}
        created_at: {type: string, format: date-time}
    ProjectPage:
      type: object
      required: [data, has_more, next_cursor]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Project'}}
        has_more: {type: boolean}
        next_cursor: {type: string, nullable: true}
    ProjectName:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string, description: 1 to 200 characters after trimming., example: Production}
    CreatedProject:
      type: object
      required: [id, name, plan, api_key]
      properties:
        id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        name: {type: string, example: Production}
        plan: {type: string, example: free}
        api_key: {$ref: '#/components/schemas/KeySecret'}
    RenamedProject:
      type: object
      required: [id, name, plan]
      properties:
        id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        name: {type: string, example: Production}
        plan: {type: string, example: free}
    BackoffPolicy:
      type: string
      enum: [exponential, linear, fixed]
      example: exponential
    RetryPolicy:
      type: object
      description: Defaults for the project's jobs. accountd stores them; the operator's product applies them.
      required: [default_max_attempts, retry_backoff_policy, retry_backoff_seconds]
      properties:
        default_max_attempts: {type: integer, format: int32, example: 3}
        retry_backoff_policy: {$ref: '#/components/schemas/BackoffPolicy'}
        retry_backoff_seconds: {type: integer, format: int32, example: 30}
    RetryPolicyChange:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        default_max_attempts: {type: integer, format: int32, minimum: 1, maximum: 50, example: 5}
        retry_backoff_policy: {$ref: '#/components/schemas/BackoffPolicy'}
        retry_backoff_seconds: {type: integer, format: int32, minimum: 1, maximum: 3600, example: 30}
    ProjectRetryPolicy:
      type: object
      required: [id, default_max_attempts, retry_backoff_policy, retry_backoff_seconds]
      properties:
        id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        default_max_attempts: {type: integer, format: int32, example: 5}
        retry_backoff_policy: {$ref: '#/components/schemas/BackoffPolicy'}
        retry_backoff_seconds: {type: integer, format: int32, example: 30}
    KeySecret:
      type: string
      description: A whole API key. Only its hash is stored, so it cannot be shown again.
      example: ak_live_sk_7hq2m9xw4c1vz8k5t3bn6r0dyfj2p4sa
    ProjectKey:
      type: object
      required: [id, prefix, rotated_at, previous_expires_at, revoked_at]
      properties:
        id: {type: string, example: key_01JD3V8Q5W2K8F3R7M0T5HXB9N}
        prefix: {type: string, description: 'The start of the key, to know it by.', example: ak_live_sk_7hq2m9}
        rotated_at: {type: string, format: date-time, nullable: true}
        previous_expires_at:
          {type: string, format: date-time, nullable: true, description: 'When the key in grace stops, if there is one.'}
        revoked_at: {type: string, format: date-time, nullable: true}
    RotatedProjectKey:
      type: object
      required: [api_key, rotated_at]
      properties:
        api_key: {$ref: '#/components/schemas/KeySecret'}
        rotated_at: {type: string, format: date-time}
    RevokedProjectKey:
      type: object
      required: [revoked_at]
      properties:
        revoked_at: {type: string, format: date-time}

    Role:
      type: string
      enum: [owner, admin, member, viewer]
      example: owner
    GrantableRole:
      type: string
      enum: [admin, member, viewer]
      example: member
    Member:
      type: object
      required: [user_id, email, role, invited_by, invited_at, accepted_at]
      properties:
        user_id: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/Role'}
        invited_by: {type: string, nullable: true, description: "The inviter's user id; null for the owner."}
        invited_at: {type: string, format: date-time}
        accepted_at: {type: string, format: date-time}
    MemberList:
      type: object
      required: [members]
      properties:
        members: {type: array, items: {$ref: '#/components/schemas/Member'}}
    RoleChange:
      type: object
      additionalProperties: false
      required: [role]
      properties:
        role: {$ref: '#/components/schemas/GrantableRole'}
    MemberRole:
      type: object
      required: [user_id, role]
      properties:
        user_id: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
        role: {$ref: '#/components/schemas/GrantableRole'}
    RemovedMember:
      type: object
      required: [removed, user_id]
      properties:
        removed: {type: boolean, example: true}
        user_id: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
    Membership:
      type: object
      required: [project_id, role]
      properties:
        project_id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        role: {$ref: '#/components/schemas/Role'}
    InviteRequest:
      type: object
      additionalProperties: false
      required: [email, role]
      properties:
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/GrantableRole'}
    CreatedInvite:
      type: object
      required: [id, token, project_id, email, role, expires_at]
      properties:
        id: {type: string, example: inv_01JD3VC1H8F5Y2P7S0GQ9T4KAM}
        token: {type: string, description: Also in the mailed link., example: 5TQ0ZK3W8M1XJ7C4V9HB2RDN6F}
        project_id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/GrantableRole'}
        expires_at: {type: string, format: date-time}
    Invite:
      type: object
      required: [id, project_id, email, role, invited_by, created_at, expires_at]
      properties:
        id: {type: string, example: inv_01JD3VC1H8F5Y2P7S0GQ9T4KAM}
        project_id: {type: string, example: prj_01JD3V8Q5VJ6A1H4D8E2S7YFCB}
        email: {$ref: '#/components/schemas/Email'}
        role: {$ref: '#/components/schemas/GrantableRole'}
        invited_by: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
        created_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
    InvitePage:
      type: object
      required: [data, has_more, next_cursor]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Invite'}}
        has_more: {type: boolean}
        next_cursor: {type: string, nullable: true}
    TransferRequest:
      type: object
      additionalProperties: false
      required: [user_id]
      properties:
        user_id: {type: string, example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
    Transfer:
      type: object
      description: An open offer of ownership.
      required: [user_id, expires_at]
      properties:
        user_id: {type: string, description: The member to whom it was made., example: usr_01JD3V8Q5T0M7C2XK9RZ4B6NWE}
        expires_at: {type: string, format: date-time}

    VerifyRequest:
      type: object
      additionalProperties: false
      required: [key]
      properties:
        key: {type: string, description: What the customer sent., example: ak_live_sk_7hq2m9xw4c1vz8k5t3bn6r0dyfj2p4sa}
    VerdictCode:
      type: string
      enum: [valid, not_found, revoked]
    Verdict:
      type: object
      required: [valid, code]
      properties:
        valid: {type: boolean}
        code: {$ref: '#/components/schemas/VerdictCode'}
        key_id: {type: string}
        account_id: {type: string}
        project_id: {type: string}
        plan: {type: string}
        retry_policy: {$ref: '#/components/schemas/RetryPolicy'}
