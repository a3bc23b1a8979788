package httpapi

import (
	"context"

	"github.com/accountd/accountd/gen/api"
	"github.com/accountd/accountd/internal/accounts"
	"github.com/accountd/accountd/internal/config"
	"github.com/accountd/accountd/internal/identity"
	"github.com/accountd/accountd/internal/plans"
)

func (s *Server) AdminSetPlan(ctx context.Context, r api.AdminSetPlanRequestObject) (api.AdminSetPlanResponseObject, error) {
	profile, err := s.Accounts.SetOperatorPlan(ctx, callerOf(ctx).On(r.AccountID), r.Body.Plan)
	return api.AdminSetPlan200JSONResponse{AccountDetailJSONResponse: accountDetail(profile)}, err
}

func (s *Server) AdminSetLimits(ctx context.Context, r api.AdminSetLimitsRequestObject) (api.AdminSetLimitsResponseObject, error) {
	profile, err := s.Accounts.SetOverrides(ctx, callerOf(ctx).On(r.AccountID), plans.Overrides{
		APIKeys: r.Body.APIKeys, Webhooks: r.Body.Webhooks, Resources: value(r.Body.Resources),
		Quotas: each(value(r.Body.Quotas), func(q api.QuotaOverride) config.Quota { return quotaFrom(api.Quota(q)) }),
	})
	return api.AdminSetLimits200JSONResponse{AccountDetailJSONResponse: accountDetail(profile)}, err
}

func accountDetail(p accounts.Profile) api.AccountDetailJSONResponse {
	return api.AccountDetailJSONResponse(adminAccountOf(p))
}

func adminAccountOf(p accounts.Profile) api.AdminAccount {
	a, o := p.Account, p.Account.Overrides
	overrides := api.LimitOverrides{APIKeys: o.APIKeys, Webhooks: o.Webhooks}
	if len(o.Quotas) > 0 {
		overrides.Quotas = new(each(o.Quotas, func(q config.Quota) api.QuotaOverride { return api.QuotaOverride(quotaOf(q)) }))
	}
	if len(o.Resources) > 0 {
		overrides.Resources = &o.Resources
	}
	return api.AdminAccount{
		ID: a.ID, Name: a.Name, Slug: a.Slug, Plan: a.Plan.ID, OperatorPlan: a.OperatorPlan,
		Limits: planLimitsOf(a.Plan), Overrides: overrides, Owner: adminUserOf(p.User), CreatedAt: a.CreatedAt,
	}
}

func adminUserOf(u identity.User) api.AdminUser {
	return api.AdminUser{
		ID: u.ID, AccountID: u.AccountID, Email: u.Email, Name: u.Name, EmailVerified: u.Verified,
		Disabled: u.Disabled, LastLoginAt: u.LastLoginAt, CreatedAt: u.CreatedAt,
	}
}
