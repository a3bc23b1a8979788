package postgres

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/accountd/accountd/gen/db"
)

// Tx is one transaction, with the generated queries on it.
type Tx struct {
	*db.Queries
	Raw pgx.Tx
	// Now is the one time that everything in the transaction is stamped with.
	Now time.Time

	afterCommit []func()
}

// AfterCommit runs fn once the transaction has committed, before Tx returns.
func (tx *Tx) AfterCommit(fn func()) { tx.afterCommit = append(tx.afterCommit, fn) }

// CommitThen wraps an error so that the transaction commits and the caller is still refused:
// for a refusal that has consequences, such as ending a sign-in whose token was stolen.
func CommitThen(refusal error) error { return commitThen{refusal} }

type commitThen struct{ error }

// Tx runs fn in a transaction and commits unless it fails. One that loses a deadlock is run
// again, so fn must have no effects outside the database but through AfterCommit.
func (d *DB) Tx(ctx context.Context, fn func(*Tx) error) error {
	const tries = 4
	for try := 1; ; try++ {
		err := d.run(ctx, pgx.TxOptions{BeginQuery: begin}, fn)
		if try == tries || sqlState(err) != "40P01" {
			return err
		}
	}
}

const (
	// A node that freezes, or is cut off, in the middle of a transaction must not keep its locks.
	begin = "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '10s'"
	// Planning would cost a charge more than running it, and a plan that was made for a table
	// while it was small must not scan it once it has grown.
	beginBrisk = begin + "; SET LOCAL lock_timeout = '250ms'" +
		"; SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off"
)

// Brisk runs fn, once, in a transaction for the hot path: it reads by index only, and gives up on
// a lock that it cannot get promptly. See IsLockTimeout.
func (d *DB) Brisk(ctx context.Context, fn func(*Tx) error) error {
	return d.run(ctx, pgx.TxOptions{BeginQuery: beginBrisk}, fn)
}

// Snapshot runs fn, once, against a read-only view of a single moment.
func (d *DB) Snapshot(ctx context.Context, fn func(*Tx) error) error {
	return d.run(ctx, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, fn)
}

// Within is Tx for a function with a result.
func Within[T any](ctx context.Context, d *DB, fn func(*Tx) (T, error)) (result T, err error) {
	err = d.Tx(ctx, func(tx *Tx) error {
		result, err = fn(tx)
		return err
	})
	return result, err
}

func (d *DB) run(ctx context.Context, options pgx.TxOptions, fn func(*Tx) error) error {
	var tx *Tx
	var refusal commitThen
	err := pgx.BeginTxFunc(ctx, d.Pool, options, func(raw pgx.Tx) error {
		tx = &Tx{Queries: db.New(raw), Raw: raw, Now: d.Now()}
		if err := fn(tx); !errors.As(err, &refusal) {
			return err
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, after := range tx.afterCommit {
		after()
	}
	return refusal.error
}
