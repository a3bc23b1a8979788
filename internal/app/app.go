// Package app wires the packages into one node, and runs it.
package app

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/accountd/accountd/internal/accounts"
	"github.com/accountd/accountd/internal/audit"
	"github.com/accountd/accountd/internal/clock"
	"github.com/accountd/accountd/internal/collections"
	"github.com/accountd/accountd/internal/config"
	"github.com/accountd/accountd/internal/httpapi"
	"github.com/accountd/accountd/internal/identity"
	"github.com/accountd/accountd/internal/jobs"
	"github.com/accountd/accountd/internal/keys"
	"github.com/accountd/accountd/internal/mail"
	"github.com/accountd/accountd/internal/metering"
	"github.com/accountd/accountd/internal/plans"
	"github.com/accountd/accountd/internal/postgres"
	"github.com/accountd/accountd/internal/projects"
	"github.com/accountd/accountd/internal/secrets"
	"github.com/accountd/accountd/internal/signin"
	"github.com/accountd/accountd/internal/throttle"
)

// Options is what a node is made from.
type Options struct {
	// Settings must have the database's URL, the public URL and both secrets.
	Settings config.Settings
	Log      *slog.Logger
	// Clock and PasswordCost are for tests. Their zero values are the real ones.
	Clock        clock.Clock
	PasswordCost identity.Cost
}

// App is one node.
type App struct {
	Options
	API  *httpapi.Server
	Jobs *jobs.Queue

	// db serves requests and jobs. direct is for what needs a session: migrations and LISTEN.
	// keys and charges are for the hot path alone, and operators is where the collections are.
	db, direct, keys, charges, operators *postgres.DB
	pools                                []*postgres.DB
	stopping                             atomic.Bool
}

// Open connects, migrates and wires. The caller must Close the App.
func Open(ctx context.Context, o Options) (*App, error) {
	a := &App{Options: o}
	for _, step := range []func(context.Context) error{a.connect, a.wire, a.checkCatalogue} {
		if err := step(ctx); err != nil {
			a.Close()
			return nil, err
		}
	}
	return a, nil
}

// Close releases the database connections.
func (a *App) Close() {
	for _, d := range a.pools {
		d.Pool.Close()
	}
}

func (a *App) connect(ctx context.Context) (err error) {
	s := a.Settings
	if a.db, err = a.pool(ctx, s.DatabaseURL, max(10, 2*runtime.GOMAXPROCS(0))); err != nil {
		return fmt.Errorf("ACCOUNTD_DATABASE_URL: %w", err)
	}
	if a.direct, err = a.pool(ctx, cmp.Or(s.DatabaseDirectURL, s.DatabaseURL), 4); err != nil {
		return fmt.Errorf("ACCOUNTD_DATABASE_DIRECT_URL: %w", err)
	}
	if a.keys, err = a.pool(ctx, s.DatabaseURL, 3); err != nil {
		return err
	}
	if a.charges, err = a.pool(ctx, s.DatabaseURL, metering.Lanes()); err != nil {
		return err
	}
	if a.operators, err = a.pool(ctx, cmp.Or(s.Product.CollectionsDatabaseURL, s.DatabaseURL), 8); err != nil {
		return fmt.Errorf("collections_database_url: %w", err)
	}
	return postgres.Migrate(ctx, a.direct, a.Log)
}

func (a *App) pool(ctx context.Context, url string, size int) (*postgres.DB, error) {
	direct := a.Settings.DatabaseDirectURL
	d, err := postgres.Open(ctx, postgres.Options{URL: url, Pooled: direct != "" && url != direct, MaxConns: int32(min(size, 32)), Clock: a.Clock})
	if err == nil {
		a.pools = append(a.pools, d)
	}
	return d, err
}

func (a *App) wire(context.Context) (err error) {
	s, product := a.Settings, a.Settings.Product
	keyring := secrets.NewKeyring(s.Secret, s.PreviousSecret)
	tokens, err := identity.NewTokens(keyring, s.PublicURL)
	if err != nil {
		return err
	}
	transport, err := mail.NewTransport(s, a.Log)
	if err != nil {
		return err
	}
	if a.Jobs, err = jobs.New(a.direct, a.Log); err != nil {
		return err
	}

	catalogue := plans.Catalogue(product.Plans)
	limiter := &throttle.Limiter{DB: a.db, Keyring: keyring}
	mailer := &mail.Service{
		DB: a.db, Jobs: a.Jobs, Keyring: keyring, Throttle: limiter, Transport: transport,
		Brand: product.Brand, PublicURL: s.PublicURL, Log: a.Log,
	}
	api := &httpapi.Server{Settings: s, Log: a.Log, Ready: a.ready, Throttle: limiter}
	api.Audit = &audit.Log{DB: a.db}
	api.Sessions = &identity.Sessions{DB: a.db, Tokens: tokens}
	directory := keys.NewDirectory(a.keys, product)
	api.Keys = &keys.Service{DB: a.db, Audit: api.Audit, Directory: directory, Product: product}
	api.Metering = metering.New(metering.Options{
		DB: a.db, Charges: a.charges, Directory: directory, Product: product,
		Collections: collections.New(a.operators.Pool, product.Collections),
		OnThreshold: func(context.Context, *postgres.Tx, metering.Threshold) error { return nil }, OnBatch: func(int) {},
	})
	api.Projects = &projects.Service{DB: a.db, Audit: api.Audit, Keys: api.Keys, Mail: mailer}
	api.Accounts = &accounts.Service{DB: a.db, Audit: api.Audit, Directory: directory, Product: product, Plans: catalogue, Projects: api.Projects}
	api.SignIn = &signin.Service{
		DB: a.db, Accounts: api.Accounts, Audit: api.Audit, Sessions: api.Sessions, Throttle: limiter,
		Passwords: identity.NewPasswords(cmp.Or(a.PasswordCost, identity.DefaultCost)), Limits: product.RateLimits,
	}
	mailer.Register()
	a.Jobs.Every(time.Minute, "holds", api.Metering.ExpireHolds)
	a.API = api
	return nil
}

func (a *App) checkCatalogue(ctx context.Context) error { return a.API.Accounts.CheckCatalogue(ctx) }
