package httpapi

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/routers"
	"github.com/stretchr/testify/require"
)

func FuzzBodiesAreReadAsEncodingJSONReadsThem(f *testing.F) {
	for _, seed := range []string{
		`{"key": "k", "usage": {"tokens": 1}, "check_only": true}`, ` [1.5e3, -0, null, "\ud83d\udd11"] `, `{"a": 1, "a": 2}`,
		`{} x`, `{}{`, `{}"`, `{} t`, `{"a": 01}`, `[1,]`, `{"a":1,}`, `"\ud800"`, `"\ud800\u0041"`, `nul`, `1 `, "\"\x01\"", "{}\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		if !utf8.Valid(body) {
			return // refused before it is parsed
		}
		got, err := parseBody(body)
		require.Equal(t, json.Valid(body), err == nil, "%v", err)
		if err == nil {
			var want any
			decoder := json.NewDecoder(bytes.NewReader(body))
			decoder.UseNumber()
			require.NoError(t, decoder.Decode(&want))
			require.Equal(t, want, got.value)
		}
	})
}

func FuzzKeysAreTakenWholeFromTheHeader(f *testing.F) {
	for _, seed := range []string{"Bearer ak_live_sk_abc", "bearer  a.b.c ", "Basic abc", "Bearer", "Bearerabc", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, header string) {
		if key := bearer(header); key != "" {
			require.Equal(t, "bearer ", strings.ToLower(header[:7]))
			require.Equal(t, strings.TrimSpace(header[7:]), key)
		}
		require.Equal(t, strings.TrimSpace(header), bearer("Bearer "+header))
	})
}

func TestARouteThatSaysNothingIsClosedAndAnUnknownSchemeStopsStartUp(t *testing.T) {
	spec := &openapi3.T{Security: openapi3.SecurityRequirements{{"userToken": {}}}}
	silent, err := newOperation(&routers.Route{Spec: spec, Operation: &openapi3.Operation{}})
	require.NoError(t, err)
	require.Equal(t, map[scheme]bool{userToken: true}, silent.accepts)

	for _, security := range []openapi3.SecurityRequirements{{{"usrToken": {}}}, {{}}, {{"customerKey": {}}}} {
		_, err = newOperation(&routers.Route{Spec: spec, Operation: &openapi3.Operation{Security: &security}})
		require.Error(t, err)
	}
}
