package identity

import (
	"context"
	"strings"
	"time"

	"github.com/accountd/accountd/gen/db"
	"github.com/accountd/accountd/internal/fault"
	"github.com/accountd/accountd/internal/ids"
	"github.com/accountd/accountd/internal/postgres"
	"github.com/accountd/accountd/internal/secrets"
)

// SessionLifetime is how long a sign-in lasts without being refreshed.
const SessionLifetime = 30 * 24 * time.Hour

// Sessions keeps sign-ins. Each token names one, and is checked against it on every request, so
// ending a sign-in takes effect at once on every node.
type Sessions struct {
	DB     *postgres.DB
	Tokens *Tokens
}

// SignIn is what a user holds once they are in.
type SignIn struct {
	Token        string
	RefreshToken string
	User         User
}

// Start opens a sign-in for a caller who has proved to be a user.
func (s *Sessions) Start(ctx context.Context, tx *postgres.Tx, caller Caller) (SignIn, error) {
	const maxUserAgent = 300
	agent := caller.UserAgent[:min(len(caller.UserAgent), maxUserAgent)]
	id := ids.Session.New()
	err := tx.SessionCreate(ctx, db.SessionCreateParams{
		ID: id, UserID: caller.UserID, IP: caller.Address(), UserAgent: strings.ToValidUTF8(agent, ""),
		Now: tx.Now, ExpiresAt: tx.Now.Add(SessionLifetime),
	})
	if err != nil {
		return SignIn{}, err
	}
	user, err := tx.UserRecordLogin(ctx, tx.Now, caller.UserID)
	if err != nil {
		return SignIn{}, err
	}
	return s.issue(ctx, tx, UserFrom(user, caller.AccountID), id)
}

func (s *Sessions) issue(ctx context.Context, tx *postgres.Tx, user User, sessionID string) (SignIn, error) {
	token, err := s.Tokens.sign(user, sessionID, tx.Now)
	if err != nil {
		return SignIn{}, err
	}
	refresh := "rt_" + secrets.Random(40)
	err = tx.RefreshTokenCreate(ctx, secrets.Hash(refresh), sessionID, tx.Now)
	return SignIn{Token: token, RefreshToken: refresh, User: user}, err
}

// Authenticate returns the caller as the token's user.
func (s *Sessions) Authenticate(ctx context.Context, caller Caller, token string) (Caller, error) {
	now := s.DB.Now()
	userID, sessionID, err := s.Tokens.check(token, now)
	if err != nil {
		return caller, err
	}
	row, err := s.DB.SessionAuthenticate(ctx, sessionID, now, userID)
	if err != nil {
		return caller, postgres.OrMissing(err, ErrUserGone)
	}
	if !row.Live {
		return caller, fault.Unauthorized("this sign-in has ended; sign in again")
	}
	caller = caller.As(User{ID: userID, Email: row.Email, AccountID: row.AccountID})
	caller.SessionID = sessionID
	return caller, nil
}
