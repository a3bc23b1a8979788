// Command metered-go is a tiny API whose calls accountd verifies and charges.
package main

import (
	"cmp"
	"encoding/json"
	"io"
	"log"
	"net/http"
	"os"
	"strings"
	"time"

	"github.com/accountd/accountd/gen/client"
	"github.com/accountd/accountd/sdk"
)

// maxText keeps a text within the 1,000 words that are held for it.
const maxText = 2000

func main() {
	url := cmp.Or(os.Getenv("ACCOUNTD_URL"), "http://127.0.0.1:8080")
	guard, err := sdk.NewGuard(sdk.Config{URL: url, ServiceToken: os.Getenv("ACCOUNTD_SERVICE_TOKEN")})
	if err != nil {
		log.Fatal(err)
	}
	http.Handle("GET /hello", guard.Require(sdk.Rule{Cost: "0.001"})(http.HandlerFunc(hello)))

	estimate := sdk.Rule{Usage: client.Amounts{"tokens": 1000}, Hold: time.Minute}
	http.Handle("POST /count", guard.Require(estimate)(count(guard)))

	server := http.Server{Addr: "127.0.0.1:" + cmp.Or(os.Getenv("PORT"), "3000"), ReadTimeout: 30 * time.Second}
	log.Printf("listening on http://%s", server.Addr)
	log.Fatal(server.ListenAndServe())
}

func hello(w http.ResponseWriter, r *http.Request) {
	grant := sdk.GrantFrom(r.Context())
	reply(w, map[string]string{"hello": grant.AccountID, "plan": grant.Plan})
}

// count charges a token for each word, which is known only once the body has been read.
func count(guard *sdk.Guard) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		holdID := sdk.GrantFrom(r.Context()).HoldID
		text, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxText))
		if err != nil {
			if _, err := guard.Release(r.Context(), holdID); err != nil {
				log.Print(err)
			}
			http.Error(w, "send at most 2,000 bytes", http.StatusRequestEntityTooLarge)
			return
		}
		words := int64(len(strings.Fields(string(text))))
		if _, err := guard.Settle(r.Context(), holdID, client.Charge{Usage: &client.Amounts{"tokens": words}}); err != nil {
			log.Print(err)
			http.Error(w, "try again", http.StatusServiceUnavailable)
			return
		}
		reply(w, map[string]int64{"words": words})
	}
}

func reply(w http.ResponseWriter, body any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(body) // it fails only when the caller has gone
}
