//go:build faults

package faults

import (
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// staleness is how long after a revocation check_only may still accept the key.
const staleness = time.Second

// revocation presents one key to each node over and over, charged and not, before and after it is
// revoked. Calls are judged by when they began, so a slow machine cannot make one look late.
type revocation struct {
	site     *site
	customer customer
	key      key
	probes   []*probe
	returned time.Time
}

type probe struct {
	node      *node
	checkOnly bool
	// When the latest call that was accepted began, and the latest that was refused.
	accepted, refused atomic.Pointer[time.Time]
}

// watchKey returns once every node has accepted the key, and so has it in its cache.
func watchKey(t *testing.T, s *site) *revocation {
	t.Helper()
	r := &revocation{site: s, customer: s.signUp(t)}
	r.key = s.newKey(t, r.customer)
	var group sync.WaitGroup
	t.Cleanup(group.Wait)
	for _, n := range s.nodes {
		for _, checkOnly := range []bool{false, true} {
			p := &probe{node: n, checkOnly: checkOnly}
			r.probes = append(r.probes, p)
			group.Go(func() { p.run(t, r.key) })
			eventually(t, "the key is accepted", func() bool { return p.accepted.Load() != nil })
		}
	}
	return r
}

func (p *probe) run(t *testing.T, k key) {
	for ; t.Context().Err() == nil; time.Sleep(2 * pause) {
		began := time.Now()
		switch v, err := p.node.verify(object{"key": k.Secret, "check_only": p.checkOnly}); {
		case transient(err):
		case v.Valid:
			p.accepted.Store(&began)
		case v.Code == "revoked":
			p.refused.Store(&began)
		default:
			t.Errorf("%s gave neither a verdict on the key nor a reason to retry: %q, %v", p.node.address, v.Code, err)
			return
		}
	}
}

func (r *revocation) revoke(t *testing.T) {
	t.Helper()
	r.site.insist(t, "DELETE /platform/v1/account/keys/"+r.key.Key.ID, r.customer.Token, nil, nil)
	r.returned = time.Now()
}

// finish waits until each node has judged a call that began when the key had to be refused.
func (r *revocation) finish(t *testing.T) {
	t.Helper()
	for _, p := range r.probes {
		limit := r.returned
		if p.checkOnly {
			limit = limit.Add(staleness)
		}
		eventually(t, "a late call is judged", func() bool {
			refused := p.refused.Load()
			return p.accepted.Load().After(limit) || refused != nil && refused.After(limit)
		})
		accepted := p.accepted.Load()
		require.False(t, accepted.After(limit),
			"%s accepted the key %v after its revocation (check_only: %t)", p.node.address, accepted.Sub(r.returned), p.checkOnly)
	}
}
