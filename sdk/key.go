package sdk

import (
	"net/http"
	"strings"
)

// maxKeyLength is four times that of the longest key that accountd makes.
const maxKeyLength = 256

// KeyFromHeaders returns the bearer token in Authorization or, without one, X-API-Key.
func KeyFromHeaders(r *http.Request) string {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if token = strings.TrimSpace(token); token != "" && strings.EqualFold(scheme, "Bearer") {
		return token
	}
	return r.Header.Get("X-API-Key")
}

func couldBeKey(s string) bool { return len(s) <= maxKeyLength && isVisibleASCII(s) }

func isVisibleASCII(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '!' || r > '~' })
}
