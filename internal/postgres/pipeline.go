package postgres

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/accountd/accountd/gen/db"
)

// Planning would cost a charge more than running it, and a plan that was made for a table while
// it was small must not scan it once it has grown. What these leave is one index probe for each row.
const briskSettings = `SELECT set_config('idle_in_transaction_session_timeout', '` + idleTimeout + `', true),
	set_config('lock_timeout', '250ms', true), set_config('plan_cache_mode', 'force_generic_plan', true),
	set_config('enable_seqscan', 'off', true), set_config('enable_hashjoin', 'off', true),
	set_config('enable_mergejoin', 'off', true), set_config('enable_material', 'off', true),
	set_config('enable_memoize', 'off', true), set_config('jit', 'off', true)`

// Brisk runs fn, once, in a transaction for the hot path. It reads by index only, and gives up on a
// lock that it cannot get promptly: see IsLockTimeout.
//
// A statement without a result is not sent until the next one that has a result, or the commit, and
// travels with it. So a transaction that locks, reads and writes takes two round trips, and such a
// statement's error is returned by that later step.
func (d *DB) Brisk(ctx context.Context, fn func(*Tx) error) error {
	conn, err := d.Pool.Acquire(ctx)
	if err != nil {
		return err
	}
	defer conn.Release()
	p := &pipeline{conn: conn.Conn()}
	p.held.Queue("BEGIN ISOLATION LEVEL READ COMMITTED")
	p.held.Queue(briskSettings)
	tx := &Tx{Queries: db.New(p), Now: d.Now(), raw: p.raw}
	if err = fn(tx); err == nil {
		p.held.Queue("COMMIT").Exec(func(tag pgconn.CommandTag) error {
			if tag.String() != "COMMIT" {
				return pgx.ErrTxCommitRollback
			}
			return nil
		})
		err = p.flush(ctx)
	}
	if err != nil {
		// If this fails too, the pool drops the connection, which rolls back as well.
		_, _ = conn.Exec(ctx, "ROLLBACK")
		return err
	}
	tx.committed()
	return nil
}

// pipeline is what the generated queries run on in Brisk.
type pipeline struct {
	conn *pgx.Conn
	held pgx.Batch
}

func (p *pipeline) Exec(_ context.Context, sql string, args ...any) (pgconn.CommandTag, error) {
	p.held.Queue(sql, args...)
	return pgconn.CommandTag{}, nil
}

func (p *pipeline) Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error) {
	before := p.held.Len()
	p.held.Queue(sql, args...)
	results := p.send(ctx)
	for range before {
		if _, err := results.Exec(); err != nil {
			return nil, errors.Join(err, results.Close())
		}
	}
	rows, err := results.Query()
	if err != nil {
		return nil, errors.Join(err, results.Close())
	}
	return lastRows{rows, results}, nil
}

func (p *pipeline) QueryRow(ctx context.Context, sql string, args ...any) pgx.Row {
	if err := p.flush(ctx); err != nil {
		return failedRow{err}
	}
	return p.conn.QueryRow(ctx, sql, args...)
}

// raw catches up, and has pgx take the transaction that is already open for one of its own.
func (p *pipeline) raw(ctx context.Context) (pgx.Tx, error) {
	if err := p.flush(ctx); err != nil {
		return nil, err
	}
	return p.conn.BeginTx(ctx, pgx.TxOptions{BeginQuery: ";"})
}

func (p *pipeline) flush(ctx context.Context) error {
	if p.held.Len() == 0 {
		return nil
	}
	return p.send(ctx).Close()
}

func (p *pipeline) send(ctx context.Context) pgx.BatchResults {
	batch := p.held
	p.held = pgx.Batch{}
	return p.conn.SendBatch(ctx, &batch)
}

// lastRows are the rows of a batch's last statement. Closing them ends the batch.
type lastRows struct {
	pgx.Rows
	results pgx.BatchResults
}

func (r lastRows) Close() {
	r.Rows.Close()
	// The rows' own error has been seen through Err. Any other has broken the connection, and
	// the next statement reports that.
	_ = r.results.Close()
}

type failedRow struct{ err error }

func (r failedRow) Scan(...any) error { return r.err }
