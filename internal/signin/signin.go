// Package signin holds the ways in: signing up, and proving that you are a user.
package signin

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/accountd/accountd/gen/db"
	"github.com/accountd/accountd/internal/accounts"
	"github.com/accountd/accountd/internal/audit"
	"github.com/accountd/accountd/internal/config"
	"github.com/accountd/accountd/internal/fault"
	"github.com/accountd/accountd/internal/identity"
	"github.com/accountd/accountd/internal/postgres"
	"github.com/accountd/accountd/internal/throttle"
)

// Service signs people up and in.
type Service struct {
	DB        *postgres.DB
	Accounts  *accounts.Service
	Audit     *audit.Log
	Passwords *identity.Passwords
	Sessions  *identity.Sessions
	Throttle  *throttle.Limiter
	Limits    config.RateLimits
}

// SignedUp is a new account, with its owner signed in.
type SignedUp struct {
	accounts.Opened
	SignIn identity.SignIn
}

var errInvalidCredentials = fault.New(http.StatusUnauthorized, "invalid_credentials", "the address or the password is wrong")

var errDisabled = fault.New(http.StatusForbidden, "account_disabled", "this account has been disabled; contact support")

// SignUp opens an account with a password. The name may be empty.
func (s *Service) SignUp(ctx context.Context, caller identity.Caller, address, password, name string) (SignedUp, error) {
	email, invalid := identity.ParseAddress("email", address)
	if invalid != nil {
		return SignedUp{}, invalid
	}
	newcomer := accounts.Newcomer{Email: email}
	if strings.TrimSpace(name) != "" {
		name, err := fault.Name("name", name)
		if err != nil {
			return SignedUp{}, err
		}
		newcomer.Name = &name
	}
	// A taken address counts too, or this route would test addresses without limit.
	rule := throttle.Rule{
		Name: "signup", Limit: s.Limits.SignupsPerIPHour, Window: time.Hour,
		Message: "too many sign-ups have come from your network; try again later",
	}
	if err := s.Throttle.Take(ctx, rule, throttle.Network(caller.IP)); err != nil {
		return SignedUp{}, err
	}
	hash, err := s.Passwords.Hash(ctx, password)
	if err != nil {
		return SignedUp{}, err
	}
	newcomer.PasswordHash = &hash
	return postgres.Within(ctx, s.DB, func(tx *postgres.Tx) (SignedUp, error) {
		opened, err := s.Accounts.Open(ctx, tx, caller, newcomer)
		if err != nil {
			return SignedUp{}, err
		}
		signIn, err := s.Sessions.Start(ctx, tx, caller.As(opened.User))
		return SignedUp{Opened: opened, SignIn: signIn}, err
	})
}

// Credentials name a user by address or by id, and prove it.
type Credentials struct {
	Email, UserID, Password string
}

// find returns an empty row for a user who is not known.
func (s *Service) find(ctx context.Context, c Credentials) (db.UserGetRow, error) {
	if c.UserID != "" && c.Email != "" {
		return db.UserGetRow{}, fault.Invalid("userId", "cannot be given with email")
	}
	if c.UserID != "" {
		row, err := s.DB.UserGet(ctx, c.UserID)
		return row, postgres.OrMissing(err, nil)
	}
	email, invalid := identity.ParseAddress("email", c.Email)
	if invalid != nil {
		return db.UserGetRow{}, invalid
	}
	row, err := s.DB.UserGetByEmail(ctx, email)
	return db.UserGetRow(row), postgres.OrMissing(err, nil)
}

// LogIn signs a user in with their password.
func (s *Service) LogIn(ctx context.Context, caller identity.Caller, c Credentials) (identity.SignIn, error) {
	row, err := s.find(ctx, c)
	if err != nil {
		return identity.SignIn{}, err
	}
	matches, err := s.Passwords.Matches(ctx, row.User.PasswordHash, c.Password)
	if err != nil {
		return identity.SignIn{}, err
	}
	if !matches {
		return identity.SignIn{}, errInvalidCredentials
	}
	if row.User.DisabledAt != nil {
		return identity.SignIn{}, errDisabled
	}
	caller = caller.As(identity.UserFrom(row.User, row.Account.ID))
	return postgres.Within(ctx, s.DB, func(tx *postgres.Tx) (identity.SignIn, error) {
		if err := s.Audit.Record(ctx, tx, caller, audit.Entry{Action: "user.signed_in", Details: audit.Details{"method": "password"}}); err != nil {
			return identity.SignIn{}, err
		}
		return s.Sessions.Start(ctx, tx, caller)
	})
}
