package postgres

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/accountd/accountd/gen/db"
	"github.com/accountd/accountd/schema"
)

// Migrate brings the database up to this binary's schema. Nodes that start together take turns,
// and a database that a later release has migrated is refused. d must not be a pooler.
func Migrate(ctx context.Context, d *DB, log *slog.Logger) error {
	conn, err := pgx.ConnectConfig(ctx, d.Pool.Config().ConnConfig)
	if err != nil {
		return fmt.Errorf("connect to the database: %w", err)
	}
	// Closing the connection is what releases the lock.
	defer conn.Close(context.WithoutCancel(ctx))
	if err := prepare(ctx, db.New(conn)); err != nil {
		return err
	}
	if err := migrateOwn(ctx, d, log); err != nil {
		return err
	}
	migrator, err := rivermigrate.New(riverpgxv5.New(d.Pool), &rivermigrate.Config{
		Schema: Schema, Logger: slog.New(slog.DiscardHandler),
	})
	if err == nil {
		_, err = migrator.Migrate(ctx, rivermigrate.DirectionUp, nil)
	}
	if err != nil {
		return fmt.Errorf("migrate the job queue: %w", err)
	}
	return nil
}

// prepare takes the migration lock and makes the schema.
func prepare(ctx context.Context, q *db.Queries) error {
	// Polling holds no snapshot, so a waiting node cannot block an index that is built concurrently.
	for {
		locked, err := q.SessionLockTry(ctx, "migrate")
		if err != nil {
			return fmt.Errorf("take the migration lock: %w", err)
		}
		if locked {
			break
		}
		time.Sleep(100 * time.Millisecond)
	}
	// Asking first lets a role that owns the schema, but may not create one, run accountd.
	exists, err := q.SchemaExists(ctx)
	if err == nil && !exists {
		err = q.SchemaCreate(ctx)
	}
	if err != nil {
		return fmt.Errorf("create schema %s: %w", Schema, err)
	}
	return nil
}

func migrateOwn(ctx context.Context, d *DB, log *slog.Logger) error {
	std := stdlib.OpenDBFromPool(d.Pool)
	defer std.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, std, schema.Migrations,
		goose.WithTableName(Schema+".migrations"), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return fmt.Errorf("read the migrations: %w", err)
	}
	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("read the schema version: %w", err)
	}
	if stored > known {
		return fmt.Errorf("the database has schema version %d, newer than this binary's %d; "+
			"run the release that migrated it, or a later one", stored, known)
	}
	applied, err := provider.Up(ctx)
	if err != nil {
		return fmt.Errorf("migrate: %w", err)
	}
	if len(applied) > 0 {
		log.Info("migrated the database", "from", stored, "to", known)
	}
	return nil
}
