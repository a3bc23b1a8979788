package metering

import (
	"context"
	"encoding/json"
	"time"

	"github.com/accountd/accountd/gen/db"
	"github.com/accountd/accountd/internal/config"
	"github.com/accountd/accountd/internal/keys"
	"github.com/accountd/accountd/internal/plans"
	"github.com/accountd/accountd/internal/postgres"
)

// book is the ledgers that one transaction has locked. It reads what it needs in a few statements,
// is worked on in memory, and writes back what changed.
type book struct {
	tx       *postgres.Tx
	accounts map[string]*ledger
	keys     map[keyRef]*keyLedger

	receipts    map[receiptRef]receipt
	newReceipts db.IdempotencyKeySaveParams
	newHolds    db.HoldCreateParams
	// pastDays are additions to days that the keys' counters have left.
	pastDays map[dayRef]int64
}

type ledger struct {
	counters
	id         string
	revision   int64
	nextExpiry time.Time
}

type keyRef struct{ accountID, keyID, projectID string }

type keyLedger struct {
	counters
	keyRef
	lastUsedAt time.Time
	// leftDay is the day that the counters have rolled out of. It becomes history when they are saved.
	leftDay     time.Time
	leftAmounts Amounts
}

type dayRef struct {
	keyRef
	day   int64
	meter string
}

type lockQuery func(context.Context, []string) ([]db.Ledger, error)

// openBook locks the ledgers of the accounts that still exist, and gives back their overdue holds.
func openBook(ctx context.Context, tx *postgres.Tx, lock lockQuery, accountIDs []string) (*book, error) {
	rows, err := lock(ctx, accountIDs)
	if err != nil {
		return nil, err
	}
	b := &book{
		tx: tx, accounts: make(map[string]*ledger, len(rows)), keys: make(map[keyRef]*keyLedger, len(rows)),
		receipts: map[receiptRef]receipt{}, pastDays: map[dayRef]int64{},
	}
	for _, row := range rows {
		account := &ledger{id: row.AccountID, revision: row.Revision, nextExpiry: row.NextExpiry}
		if account.counters, err = readCounters(row.Counters, row.AsOf); err != nil {
			return nil, err
		}
		account.roll(tx.Now)
		b.accounts[account.id] = account
		if !tx.Now.Before(account.nextExpiry) {
			if err := b.expireHolds(ctx, account); err != nil {
				return nil, err
			}
		}
	}
	return b, nil
}

// loadKeys reads the counters of keys of locked accounts.
func (b *book) loadKeys(ctx context.Context, refs []keyRef) error {
	accountIDs, keyIDs := make([]string, 0, len(refs)), make([]string, 0, len(refs))
	for _, ref := range refs {
		if b.keys[ref] == nil {
			b.keys[ref] = &keyLedger{keyRef: ref, counters: counters{asOf: b.accounts[ref.accountID].asOf}}
			accountIDs, keyIDs = append(accountIDs, ref.accountID), append(keyIDs, ref.keyID)
		}
	}
	if len(keyIDs) == 0 {
		return nil
	}
	rows, err := b.tx.KeyUsageList(ctx, accountIDs, keyIDs)
	if err != nil {
		return err
	}
	for _, row := range rows {
		key, now := b.keys[keyRef{row.AccountID, row.KeyID, row.ProjectID}], b.accounts[row.AccountID].asOf
		if key.counters, err = readCounters(row.Counters, row.AsOf); err != nil {
			return err
		}
		key.lastUsedAt = row.LastUsedAt
		if day := Start(config.Day, key.asOf); day.Before(Start(config.Day, now)) {
			key.leftDay, key.leftAmounts = day, Amounts{}
			for meter, t := range key.Used {
				key.leftAmounts[meter] = t[inDay]
			}
		}
		key.roll(now)
	}
	for _, key := range b.keys {
		if key.Used == nil {
			key.Used = map[string]tally{}
		}
	}
	return nil
}

// loadLimits is for work that has no Grant to take them from, and may cross a threshold.
func (b *book) loadLimits(ctx context.Context, catalogue plans.Catalogue) error {
	var accountIDs, keyIDs []string
	for id := range b.accounts {
		accountIDs = append(accountIDs, id)
	}
	for ref := range b.keys {
		keyIDs = append(keyIDs, ref.keyID)
	}
	accounts, err := b.tx.AccountListLimits(ctx, accountIDs)
	if err != nil {
		return err
	}
	for _, row := range accounts {
		plan, _, err := catalogue.For(row.Plan, row.Overrides)
		if err != nil {
			return err
		}
		b.accounts[row.ID].limits = plans.Limits(plan.Quotas, plans.Caps(row.DailySpend, row.MonthlySpend))
	}
	owners, err := b.tx.KeyListOwners(ctx, keyIDs)
	for _, row := range owners {
		if key := b.keys[keyRef{row.AccountID, row.ID, row.ProjectID}]; key != nil && err == nil {
			key.limits, err = keys.Limits(row.Quotas, row.DailySpend, row.MonthlySpend)
		}
	}
	return err
}

// post counts amounts, times sign, as of the moment at. With no key they leave no history.
func (b *book) post(account *ledger, key *keyLedger, amounts Amounts, sign int64, at time.Time) {
	for meter, n := range amounts {
		b.postOne(account, key, meter, sign*n, at)
	}
}

func (b *book) postOne(account *ledger, key *keyLedger, meter string, n int64, at time.Time) {
	account.add(meter, n, at)
	if key == nil {
		return
	}
	key.add(meter, n, at)
	if day := Start(config.Day, at); day.Before(Start(config.Day, key.asOf)) {
		b.addToDay(key.keyRef, day, meter, n)
	}
}

func (b *book) addToDay(key keyRef, day time.Time, meter string, n int64) {
	if n != 0 {
		ref := dayRef{key, day.Unix(), meter}
		b.pastDays[ref] = saturatingAdd(b.pastDays[ref], n)
	}
}

// save writes what changed, and announces the thresholds that were crossed.
func (b *book) save(ctx context.Context, announce func(context.Context, *postgres.Tx, Threshold) error) error {
	rows, crossed, err := b.changedRows()
	if err != nil {
		return err
	}
	if len(rows.AccountIds) > 0 {
		if err := b.tx.LedgerSave(ctx, rows); err != nil {
			return err
		}
	}
	if len(b.pastDays) > 0 {
		if err := b.tx.UsageDayAdd(ctx, b.dayRows()); err != nil {
			return err
		}
	}
	if len(b.newHolds.Ids) > 0 {
		if err := b.tx.HoldCreate(ctx, b.newHolds); err != nil {
			return err
		}
	}
	if len(b.newReceipts.Keys) > 0 {
		if err := b.tx.IdempotencyKeySave(ctx, b.newReceipts); err != nil {
			return err
		}
	}
	for _, threshold := range crossed {
		if err := announce(ctx, b.tx, threshold); err != nil {
			return err
		}
	}
	return nil
}

func (b *book) changedRows() (rows db.LedgerSaveParams, crossed []Threshold, _ error) {
	for _, account := range b.accounts {
		if !account.dirty {
			continue
		}
		for _, t := range account.crossings(false) {
			t.AccountID = account.id
			crossed = append(crossed, t)
		}
		stored, err := json.Marshal(&account.counters)
		if err != nil {
			return rows, nil, err
		}
		rows.AccountIds = append(rows.AccountIds, account.id)
		rows.AsOfs = append(rows.AsOfs, account.asOf)
		rows.Counters = append(rows.Counters, stored)
		rows.NextExpiries = append(rows.NextExpiries, account.nextExpiry)
	}
	for _, key := range b.keys {
		if !key.dirty {
			continue
		}
		for _, t := range key.crossings(true) {
			t.AccountID, t.KeyID, t.ProjectID = key.accountID, key.keyID, key.projectID
			crossed = append(crossed, t)
		}
		for meter, n := range key.leftAmounts {
			b.addToDay(key.keyRef, key.leftDay, meter, n)
		}
		stored, err := json.Marshal(&key.counters)
		if err != nil {
			return rows, nil, err
		}
		rows.KeyAccountIds = append(rows.KeyAccountIds, key.accountID)
		rows.KeyIds = append(rows.KeyIds, key.keyID)
		rows.KeyProjectIds = append(rows.KeyProjectIds, key.projectID)
		rows.KeyAsOfs = append(rows.KeyAsOfs, key.asOf)
		rows.KeyCounters = append(rows.KeyCounters, stored)
		rows.KeyLastUsedAts = append(rows.KeyLastUsedAts, key.lastUsedAt)
	}
	return rows, crossed, nil
}

func (b *book) dayRows() (rows db.UsageDayAddParams) {
	for ref, n := range b.pastDays {
		rows.AccountIds = append(rows.AccountIds, ref.accountID)
		rows.Days = append(rows.Days, time.Unix(ref.day, 0).UTC())
		rows.KeyIds = append(rows.KeyIds, ref.keyID)
		rows.Meters = append(rows.Meters, ref.meter)
		rows.ProjectIds = append(rows.ProjectIds, ref.projectID)
		rows.Amounts = append(rows.Amounts, n)
	}
	return rows
}
