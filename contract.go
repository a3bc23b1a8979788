// Package accountd holds the contract that the server and its clients are generated from.
// The command is in cmd/accountd, the Go client in gen/client, and the middleware in sdk.
package accountd

import _ "embed"

// Contract is openapi.yaml, byte for byte.
//
//go:embed openapi.yaml
var Contract []byte
