package httpapi

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/go-faster/jx"
)

// A request's body is parsed once, here. The validator judges the result, and the generated server
// binds that same value, so the two cannot read one body differently.
func init() {
	openapi3filter.RegisterBodyDecoder("application/json",
		func(body io.Reader, _ http.Header, _ *openapi3.SchemaRef, _ openapi3filter.EncodingFn) (any, error) {
			d := jx.GetDecoder()
			defer jx.PutDecoder(d)
			d.Reset(body)
			value, err := decodeValue(d)
			if err == nil && !errors.Is(d.Skip(), io.EOF) {
				err = errors.New("more follows the value")
			}
			return value, err
		})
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
