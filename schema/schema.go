// Package schema holds the migrations. A released one is never edited: add the next.
package schema

import "embed"

// Migrations are the goose files of this folder.
//
//go:embed *.sql
var Migrations embed.FS
