package metering

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/accountd/accountd/internal/fault"
	"github.com/accountd/accountd/internal/postgres"
)

const (
	// maxEventAge lets an operator send the last of a month's usage after it has ended.
	maxEventAge = 35 * 24 * time.Hour
	// maxSkew is how far the operator's clock may run ahead of ours.
	maxSkew = 5 * time.Minute
)

// Event is usage that has already happened. It names a key or an account.
type Event struct {
	IdempotencyKey   string
	KeyID, AccountID string
	Charge
	// At is zero for now.
	At time.Time
}

func eventField(i int, name string) string { return fmt.Sprintf("events.%d.%s", i, name) }

// Record counts events, even past a limit: all of them or none. It returns how many were new.
func (s *Service) Record(ctx context.Context, events []Event) (int, error) {
	amounts, now := make([]Amounts, len(events)), s.DB.Now()
	for i, e := range events {
		var err error
		if amounts[i], err = s.amounts(eventField(i, ""), e.Charge); err != nil {
			return 0, err
		}
		if !e.At.IsZero() && (e.At.Before(now.Add(-maxEventAge)) || e.At.After(now.Add(maxSkew))) {
			return 0, fault.Invalid(eventField(i, "occurred_at"), "must be within the last 35 days")
		}
	}
	return postgres.Within(ctx, s.DB, func(tx *postgres.Tx) (recorded int, _ error) {
		b, refs, err := s.openFor(ctx, tx, events)
		if err != nil {
			return 0, err
		}
		for i, e := range events {
			account, key := b.accounts[refs[i].accountID], b.keys[refs[i]]
			ref, request := refFor(account.id, e.IdempotencyKey), digest(e.KeyID, amounts[i], -1)
			if _, found, err := b.replay(ref, request); errors.Is(err, errReusedKey) {
				return 0, fault.Conflict(errReusedKey.Code, eventField(i, "idempotency_key")+" was used for a different charge")
			} else if found {
				continue
			}
			if meter, found := account.overflowing(amounts[i]); found {
				return 0, overflow(eventField(i, ""), meter)
			}
			at := account.asOf
			if !e.At.IsZero() && e.At.Before(at) {
				at = e.At
			}
			b.post(account, key, amounts[i], 1, at)
			if at.After(key.lastUsedAt) {
				key.lastUsedAt = at
			}
			b.keepReceipt(ref, receipt{request: request})
			recorded++
		}
		return recorded, b.save(ctx, s.OnThreshold)
	})
}

// openFor finds whose each event is, and loads everything that recording them needs.
func (s *Service) openFor(ctx context.Context, tx *postgres.Tx, events []Event) (*book, []keyRef, error) {
	refs, err := owners(ctx, tx, events)
	if err != nil {
		return nil, nil, err
	}
	b, err := openBook(ctx, tx, refs)
	if err != nil {
		return nil, nil, err
	}
	receiptRefs := make([]receiptRef, len(events))
	for i, ref := range refs {
		if b.accounts[ref.accountID] == nil {
			return nil, nil, fault.Invalid(eventField(i, "account_id"), "names no account")
		}
		receiptRefs[i] = refFor(ref.accountID, events[i].IdempotencyKey)
	}
	if err := b.loadReceipts(ctx, receiptRefs); err != nil {
		return nil, nil, err
	}
	return b, refs, b.loadLimits(ctx, s.Product.Plans)
}

func owners(ctx context.Context, tx *postgres.Tx, events []Event) ([]keyRef, error) {
	keyIDs := make([]string, len(events))
	for i, e := range events {
		keyIDs[i] = e.KeyID
	}
	rows, err := tx.KeyListOwners(ctx, keyIDs)
	if err != nil {
		return nil, err
	}
	known := map[string]keyRef{}
	for _, row := range rows {
		known[row.ID] = keyRef{row.AccountID, row.ID, row.ProjectID}
	}
	refs := make([]keyRef, len(events))
	for i, e := range events {
		ref, found := known[e.KeyID]
		switch {
		case e.KeyID == "" && e.AccountID == "":
			return nil, fault.Invalid(eventField(i, "key_id"), "or account_id is required")
		case e.KeyID == "":
			ref = keyRef{accountID: e.AccountID}
		case !found:
			return nil, fault.Invalid(eventField(i, "key_id"), "names no key")
		case e.AccountID != "" && e.AccountID != ref.accountID:
			return nil, fault.Invalid(eventField(i, "account_id"), "is not the key's account")
		}
		refs[i] = ref
	}
	return refs, nil
}
