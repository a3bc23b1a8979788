package httpapi

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/go-faster/jx"
)

// parsedBody is a request's body after its one parse. The contract's schema judges the value, and the
// generated server binds that same value, so the two cannot read one body differently.
type parsedBody struct {
	bytes.Reader
	value any
}

func (*parsedBody) Close() error { return nil }

// ValidatedValue is what the generated server looks for.
func (b *parsedBody) ValidatedValue() any { return b.value }

func parseBody(body []byte) (*parsedBody, error) {
	d := jx.GetDecoder()
	defer jx.PutDecoder(d)
	d.ResetBytes(body)
	value, err := decodeValue(d)
	if err != nil || !errors.Is(d.Skip(), io.EOF) {
		return nil, notJSON(body)
	}
	parsed := &parsedBody{value: value}
	parsed.Reset(body)
	return parsed, nil
}

// decodeValue gives what encoding/json would with UseNumber, in under half the time.
func decodeValue(d *jx.Decoder) (any, error) {
	switch d.Next() {
	case jx.Object:
		object := map[string]any{}
		return object, d.Obj(func(d *jx.Decoder, name string) (err error) {
			object[name], err = decodeValue(d)
			return err
		})
	case jx.Array:
		array := []any{}
		err := d.Arr(func(d *jx.Decoder) error {
			item, err := decodeValue(d)
			array = append(array, item)
			return err
		})
		return array, err
	case jx.String:
		return d.Str()
	case jx.Number:
		number, err := d.Raw()
		return json.Number(bytes.TrimSpace(number)), err
	case jx.Bool:
		return d.Bool()
	}
	return nil, d.Null()
}

// notJSON says where a body breaks, without quoting it.
func notJSON(body []byte) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(body, new(any))); ok {
		return invalidBody(fmt.Sprintf("the body is not JSON: it breaks at byte %d of %d", syntax.Offset, len(body)))
	}
	return invalidBody("the body is not JSON that can be read")
}
