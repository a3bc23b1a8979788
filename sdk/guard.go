package sdk

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/accountd/accountd/gen/client"
)

// defaultTimeout outlasts the three seconds that accountd itself waits for a busy account.
const defaultTimeout = 5 * time.Second

// Config sets up a [Guard]. URL and ServiceToken are required.
type Config struct {
	// URL is where accountd is, such as http://127.0.0.1:8080.
	URL string
	// ServiceToken is accountd's ACCOUNTD_SERVICE_TOKEN.
	ServiceToken string
	// Timeout bounds a call to accountd together with its retry. The default is five seconds.
	Timeout time.Duration
	// Key finds the caller's API key. The default is [KeyFromHeaders].
	Key func(*http.Request) string
	// OnError is told why a request gets a 503. The error holds neither the key nor the service
	// token. The default logs it with slog.
	OnError func(*http.Request, error)
	// HTTPClient replaces the package's pooled client.
	HTTPClient client.HttpRequestDoer
}

// Rule says what a request needs and what it is charged. The zero Rule admits any live key that is
// within its limits, and counts one api_calls.
type Rule struct {
	// Scope is a scope that the key must have.
	Scope string
	// Usage is charged beside the one api_calls, by meter.
	Usage client.Amounts
	// Cost is a decimal amount of the product's currency, such as "0.0125".
	Cost client.Money
	// Hold makes Usage and Cost an estimate, which is given back unless [Guard.Settle] replaces it
	// in this time. It is rounded up to seconds.
	Hold time.Duration
	// CheckOnly judges the key and Scope alone: nothing is charged, and no limit is looked at.
	CheckOnly bool
}

// Guard makes middleware that verifies and charges API keys. It is safe for concurrent use.
type Guard struct {
	api     client.ClientInterface
	timeout time.Duration
	key     func(*http.Request) string
	onError func(*http.Request, error)
}

// NewGuard checks the form of its settings. It does not call accountd, so the two can start in either order.
func NewGuard(config Config) (*Guard, error) {
	if !isVisibleASCII(strings.TrimSpace(config.ServiceToken)) {
		return nil, errors.New("accountd: the service token is missing, or is not ASCII without spaces")
	}
	if config.Timeout < 0 {
		return nil, errors.New("accountd: the timeout is negative")
	}
	var options []client.ClientOption
	if config.HTTPClient != nil {
		options = append(options, client.WithHTTPClient(config.HTTPClient))
	}
	api, err := NewClient(config.URL, config.ServiceToken, options...)
	if err != nil {
		return nil, err
	}
	g := &Guard{api: api, timeout: cmp.Or(config.Timeout, defaultTimeout), key: config.Key, onError: config.OnError}
	if g.key == nil {
		g.key = KeyFromHeaders
	}
	if g.onError == nil {
		g.onError = logError
	}
	return g, nil
}

func logError(r *http.Request, err error) {
	slog.ErrorContext(r.Context(), "an API key could not be verified", "error", err)
}

// Require returns middleware that admits a request only once it has been charged by rule.
// The handler behind it can call [GrantFrom].
func (g *Guard) Require(rule Rule) func(http.Handler) http.Handler {
	return g.RequireFunc(func(*http.Request) Rule { return rule })
}

// RequireFunc is [Guard.Require] with a rule for each request. accountd refuses a rule with an
// unknown meter or a negative amount, and the caller then gets a 503, so check their input first.
func (g *Guard) RequireFunc(ruleFor func(*http.Request) Rule) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if grant, ok := g.admit(w, r, ruleFor); ok {
				next.ServeHTTP(w, r.WithContext(ContextWithGrant(r.Context(), grant)))
			}
		})
	}
}

// admit answers the request itself unless it reports true.
func (g *Guard) admit(w http.ResponseWriter, r *http.Request, ruleFor func(*http.Request) Rule) (Grant, bool) {
	key := g.key(r)
	if !couldBeKey(key) {
		refuse(w, client.Verdict{Code: client.VerdictCodeNotFound}, "")
		return Grant{}, false
	}
	verdict, requestID, err := g.verify(r.Context(), key, ruleFor(r))
	if err != nil {
		if callerLeft := errors.Is(r.Context().Err(), context.Canceled); !callerLeft {
			g.onError(r, err)
		}
		failClosed(w, requestID)
		return Grant{}, false
	}
	setRateLimitHeaders(w.Header(), value(verdict.Limits))
	if !verdict.Valid {
		refuse(w, verdict, requestID)
		return Grant{}, false
	}
	return grantOf(verdict), true
}
