package keys

import (
	"bytes"
	"context"

	"github.com/accountd/accountd/internal/postgres"
	"github.com/accountd/accountd/internal/secrets"
)

// Code is a verdict on a key.
type Code string

// The verdicts.
const (
	Valid    Code = "valid"
	NotFound Code = "not_found"
	Revoked  Code = "revoked"
)

// RetryPolicy is a project's defaults for its jobs. It travels with the verdict on its key.
type RetryPolicy struct {
	MaxAttempts    int32
	BackoffPolicy  string
	BackoffSeconds int32
}

// Verdict says whether a secret may be used, and whose it is.
type Verdict struct {
	Code                              Code
	KeyID, AccountID, ProjectID, Plan string
	Retry                             RetryPolicy
}

// Verify judges a secret.
func (s *Service) Verify(ctx context.Context, secret string) (Verdict, error) {
	hash := secrets.Hash(secret)
	row, err := s.DB.KeyResolve(ctx, hash)
	if err != nil {
		return Verdict{Code: NotFound}, postgres.OrMissing(err, nil)
	}
	key := From(row.Key, s.DB.Now())
	if key.RevokedAt != nil || (!bytes.Equal(hash, row.Key.Hash) && key.GraceEndsAt == nil) {
		return Verdict{Code: Revoked}, nil
	}
	return Verdict{
		Code: Valid, KeyID: key.ID, AccountID: row.Key.AccountID, ProjectID: *row.Key.ProjectID, Plan: row.Plan,
		Retry: RetryPolicy{*row.DefaultMaxAttempts, *row.RetryBackoffPolicy, *row.RetryBackoffSeconds},
	}, nil
}
