package httpapi

import (
	"context"

	"github.com/accountd/accountd/gen/api"
	"github.com/accountd/accountd/internal/keys"
)

func (s *Server) VerifyKey(ctx context.Context, r api.VerifyKeyRequestObject) (api.VerifyKeyResponseObject, error) {
	v, err := s.Keys.Verify(ctx, r.Body.Key)
	return api.VerifyKey200JSONResponse{
		Valid: v.Code == keys.Valid, Code: api.VerdictCode(v.Code), KeyID: optional(v.KeyID), AccountID: optional(v.AccountID),
		ProjectID: optional(v.ProjectID), Plan: optional(v.Plan), RetryPolicy: optional(retryPolicyOf(v.Retry)),
	}, err
}
