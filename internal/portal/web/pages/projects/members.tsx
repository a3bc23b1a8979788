import type { GrantableRole, Invite, Member, Project } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { formatDate, label } from "../../lib/format";
import { useList, useQuery } from "../../lib/query";
import { useMe } from "../../lib/session";
import { Button, change } from "../../ui/button";
import { confirmThen, FormDialog, openDialog } from "../../ui/dialog";
import { Choices, EmailField } from "../../ui/field";
import type { Values } from "../../ui/form";
import { Menu } from "../../ui/menu";
import { Badge } from "../../ui/notice";
import { Card } from "../../ui/page";
import { Empty, Loaded } from "../../ui/states";
import { Avatar, ListTable, Relative, Subject, Table } from "../../ui/table";
import { about, grantable, manages, outranks } from "./roles";

export function Members({ project }: { project: Project }) {
  const { user } = useMe();
  const query = useQuery(() => unwrap(api.listMembers(about(project))));
  const invite = (
    <Button kind="primary" icon="plus" onClick={() => openDialog(<InviteMember project={project} />)}>
      Invite
    </Button>
  );
  const actions = (member: Member) =>
    outranks(project.role, member.role) && <MemberMenu project={project} member={member} />;
  return (
    <>
      <Card title="Members" description="Everyone who can see this project." actions={manages(project) && invite}>
        <Loaded query={query}>
          {({ members }) => (
            <Table
              label="Members"
              rows={members}
              rowKey={({ user_id }) => user_id}
              columns={{
                Member: ({ email, user_id }) => (
                  <Subject lead={<Avatar name={email} />}>
                    {email} {user_id === user.id && <Badge>You</Badge>}
                  </Subject>
                ),
                Role: ({ role }) => label(role),
                Joined: ({ accepted_at }) => formatDate(accepted_at),
              }}
              actions={manages(project) ? actions : undefined}
            />
          )}
        </Loaded>
      </Card>
      {manages(project) && <Invites project={project} />}
    </>
  );
}

function RoleChoices({ project, initial }: { project: Project; initial: string }) {
  return <Choices type="radio" name="role" label="Role" options={grantable(project)} initial={[initial]} />;
}

function MemberMenu({ project, member }: { project: Project; member: Member }) {
  const params = { path: { projectId: project.id, memberId: member.user_id } };
  const changeRole = () =>
    openDialog(
      <FormDialog
        title="Change role"
        description={member.email}
        submit="Save"
        success="The role is changed."
        action={(values) =>
          unwrap(api.changeMemberRole({ params, body: { role: values.choice<GrantableRole>("role") } }))
        }
      >
        <RoleChoices project={project} initial={member.role} />
      </FormDialog>,
    );
  const remove = () =>
    confirmThen({
      title: "Remove this member?",
      description: `${member.email} loses access at once. If they hold the project’s key, rotate it too.`,
      submit: "Remove member",
      success: "The member is removed.",
      action: () => unwrap(api.removeMember({ params })),
    });
  return (
    <Menu
      label={`Actions for ${member.email}`}
      items={[
        { label: "Change role", run: changeRole },
        { label: "Remove", danger: true, run: remove },
      ]}
    />
  );
}

function InviteMember({ project }: { project: Project }) {
  const send = (values: Values) =>
    unwrap(
      api.createInvite({
        ...about(project),
        body: { email: values.text("email"), role: values.choice<GrantableRole>("role") },
      }),
    );
  return (
    <FormDialog
      title="Invite a member"
      description="They get a link by mail, which works for 7 days."
      submit="Send invite"
      success="The invite is on its way."
      blame={{ invalid_email: "email" }}
      action={send}
    >
      <EmailField own={false} />
      <RoleChoices project={project} initial="member" />
    </FormDialog>
  );
}

function Invites({ project }: { project: Project }) {
  const { path } = about(project).params;
  const invites = useList((query) => unwrap(api.listInvites({ params: { path, query } })));
  const withdraw = ({ id }: Invite) =>
    change(unwrap(api.withdrawInvite({ params: { path: { ...path, inviteId: id } } })), "The invite is withdrawn.");
  return (
    <Card title="Open invites">
      <ListTable
        label="Open invites"
        list={invites}
        columns={{
          Address: ({ email }) => <Subject>{email}</Subject>,
          Role: ({ role }) => label(role),
          Expires: ({ expires_at }) => <Relative time={expires_at} />,
        }}
        actions={(invite) => (
          <Menu
            label={`Actions for the invite to ${invite.email}`}
            items={[{ label: "Withdraw", danger: true, run: () => withdraw(invite) }]}
          />
        )}
        empty={
          <Empty icon="mail" title="No open invites">
            An invite waits here until it is accepted.
          </Empty>
        }
      />
    </Card>
  );
}
