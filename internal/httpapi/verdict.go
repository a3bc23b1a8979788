package httpapi

import (
	"net/http"
	"slices"
	"time"

	"github.com/go-faster/jx"

	"github.com/accountd/accountd/gen/api"
	"github.com/accountd/accountd/internal/keys"
	"github.com/accountd/accountd/internal/metering"
	"github.com/accountd/accountd/internal/money"
)

// verdict writes the contract's Verdict straight from metering's. It is the one reply that is sent
// for every request that the operator serves, and the generated type's reflection and copies were
// a tenth of its cost. A test holds it to what that type would write.
type verdict struct{ metering.Verdict }

func (v verdict) VisitVerifyKeyResponse(w http.ResponseWriter) error {
	e := jx.GetEncoder()
	defer jx.PutEncoder(e)
	v.encode(e)
	w.Header()["Content-Type"] = jsonType
	_, err := w.Write(append(e.Bytes(), '\n'))
	return err
}

func (v *verdict) encode(e *jx.Encoder) {
	e.ObjStart()
	e.FieldStart("valid")
	e.Bool(v.Code == keys.Valid)
	text(e, "code", string(v.Code))
	if v.Grant != nil {
		encodeGrant(e, v.Grant)
	}
	if v.Limits != nil {
		encodeLimits(e, "limits", v.Limits, false)
	}
	if slices.ContainsFunc(v.Limits, metering.Standing.IsSpend) {
		encodeLimits(e, "spend_limits", v.Limits, true)
	}
	if v.RetryAfter > 0 {
		number(e, "retry_after", seconds(v.RetryAfter))
	}
	if v.HoldID != "" {
		text(e, "hold_id", v.HoldID)
	}
	if v.Replayed {
		e.FieldStart("replayed")
		e.Bool(true)
	}
	e.ObjEnd()
}

func encodeGrant(e *jx.Encoder, g *keys.Grant) {
	text(e, "key_id", g.KeyID)
	text(e, "account_id", g.AccountID)
	text(e, "plan", g.Plan)
	e.FieldStart("scopes")
	e.ArrStart()
	for _, scope := range g.Scopes {
		e.Str(scope)
	}
	e.ArrEnd()
	if g.ProjectID == "" {
		return
	}
	text(e, "project_id", g.ProjectID)
	e.FieldStart("retry_policy")
	e.ObjStart()
	number(e, "default_max_attempts", int64(g.Retry.MaxAttempts))
	text(e, "retry_backoff_policy", g.Retry.BackoffPolicy)
	number(e, "retry_backoff_seconds", int64(g.Retry.BackoffSeconds))
	e.ObjEnd()
}

// encodeLimits writes either the spend caps, whose figures are decimals, or the quotas.
func encodeLimits(e *jx.Encoder, name string, limits []metering.Standing, spend bool) {
	figure := func(name string, n int64) {
		if spend {
			text(e, name, money.Amount(n).String())
		} else {
			number(e, name, n)
		}
	}
	e.FieldStart(name)
	e.ArrStart()
	for _, l := range limits {
		if l.IsSpend() != spend {
			continue
		}
		e.ObjStart()
		if !spend {
			text(e, "meter", l.Meter)
		}
		text(e, "per", string(l.Per))
		figure("limit", l.Limit)
		figure("used", l.Used)
		figure("remaining", l.Remaining())
		e.FieldStart("resets_at")
		var stamp [len(time.RFC3339)]byte
		e.ByteStr(l.ResetsAt.AppendFormat(stamp[:0], time.RFC3339))
		text(e, "owner", string(ownerOf(l)))
		e.ObjEnd()
	}
	e.ArrEnd()
}

func ownerOf(l metering.Standing) api.LimitOwner {
	if l.OfKey {
		return api.LimitOwnerKey
	}
	return api.LimitOwnerAccount
}

func text(e *jx.Encoder, name, value string) {
	e.FieldStart(name)
	e.Str(value)
}

func number(e *jx.Encoder, name string, value int64) {
	e.FieldStart(name)
	e.Int64(value)
}
