package sdk

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/accountd/accountd/gen/client"
)

// idleConnections is sized for a guard, which has a call in flight for each request of the
// product. With net/http's default of two, nearly every call under load would dial.
const idleConnections = 256

// pooled has no timeout of its own, as an export may take minutes.
var pooled = &http.Client{
	Transport: &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		DialContext:         (&net.Dialer{Timeout: 10 * time.Second}).DialContext,
		TLSHandshakeTimeout: 10 * time.Second,
		ForceAttemptHTTP2:   true,
		MaxIdleConnsPerHost: idleConnections,
		IdleConnTimeout:     30 * time.Second,
	},
	// The API never redirects, and following a 307 would post a key or a password somewhere else.
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// NewClient returns the generated client for the accountd at baseURL. token is the service token,
// a user's token or an account key; it is empty for routes that need none. A call's deadline is
// that of its context.
func NewClient(baseURL, token string, options ...client.ClientOption) (*client.ClientWithResponses, error) {
	if u, err := url.Parse(baseURL); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return nil, errors.New("accountd: the URL must look like http://127.0.0.1:8080")
	}
	defaults := []client.ClientOption{client.WithHTTPClient(pooled)}
	if token = strings.TrimSpace(token); token != "" {
		defaults = append(defaults, client.WithRequestEditorFn(func(_ context.Context, r *http.Request) error {
			r.Header.Set("Authorization", "Bearer "+token)
			return nil
		}))
	}
	return client.NewClientWithResponses(baseURL, append(defaults, options...)...)
}
