package httpapi

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-faster/jx"
	"github.com/labstack/echo/v4"

	"github.com/accountd/accountd/gen/api"
)

// A body is usually parsed, judged by the validator and bound to its type, in three passes. For the
// operations here, one that plainly fits the contract is checked and bound in one, by a decoder made
// from its schema at start-up. The decoder refuses nothing: what it does not take goes the usual
// way, where the validator decides and explains.
var plainBodies = map[string]reflect.Type{"verifyKey": reflect.TypeFor[api.VerifyRequest]()}

// plainDecoder reads one value, and reports whether it fits its schema.
type plainDecoder func(d *jx.Decoder, into reflect.Value) bool

// plainBody stands for a request's body once it has been decoded.
type plainBody struct {
	io.ReadCloser
	value reflect.Value
}

// bindPlain reports whether the body plainly fits the contract, and if so leaves it decoded on r.
func (o *operation) bindPlain(r *http.Request, body []byte) bool {
	if o.plain == nil {
		return false
	}
	d := jx.GetDecoder()
	defer jx.PutDecoder(d)
	d.ResetBytes(body)
	value := reflect.New(o.plainType).Elem()
	if !o.plain(d, value) || !errors.Is(d.Skip(), io.EOF) {
		return false
	}
	r.Body = &plainBody{http.NoBody, value}
	return true
}

// serializer hands a plainBody to the generated server.
type serializer struct{ echo.DefaultJSONSerializer }

func (s serializer) Deserialize(c echo.Context, into any) error {
	if body, ok := c.Request().Body.(*plainBody); ok {
		reflect.ValueOf(into).Elem().Set(body.value)
		return nil
	}
	return s.DefaultJSONSerializer.Deserialize(c, into)
}

// plainDecoderOf gives a decoder that takes nothing if the schema has a keyword that it does not check.
func plainDecoderOf(schema *openapi3.Schema, t reflect.Type) plainDecoder {
	var decode plainDecoder
	unchecked := *schema
	unchecked.Type, unchecked.Description, unchecked.Example, unchecked.Origin = nil, "", nil, nil
	switch is, kind := schema.Type.Is, t.Kind(); {
	case kind == reflect.Pointer:
		inner := plainDecoderOf(schema, t.Elem())
		return func(d *jx.Decoder, into reflect.Value) bool {
			into.Set(reflect.New(t.Elem()))
			return inner(d, into.Elem())
		}
	case is(openapi3.TypeBoolean) && kind == reflect.Bool:
		decode = plainBool
	case is(openapi3.TypeString) && kind == reflect.String:
		decode, unchecked.MinLength, unchecked.MaxLength = plainString(schema), 0, nil
	case is(openapi3.TypeInteger) && (kind == reflect.Int || kind == reflect.Int64) && (schema.Format == "" || schema.Format == "int64"):
		decode, unchecked.Format, unchecked.Min, unchecked.Max = plainInteger(schema), "", nil, nil
	case is(openapi3.TypeObject) && kind == reflect.Map && schema.AdditionalProperties.Schema != nil:
		decode, unchecked.AdditionalProperties = plainMap(schema, t), openapi3.AdditionalProperties{}
	case is(openapi3.TypeObject) && kind == reflect.Struct:
		decode, unchecked.AdditionalProperties = plainStruct(schema, t), openapi3.AdditionalProperties{}
		unchecked.Properties, unchecked.Required = nil, nil
	}
	if len(unchecked.Extensions) == 0 {
		unchecked.Extensions = nil
	}
	if decode == nil || !reflect.ValueOf(unchecked).IsZero() {
		return takeNothing
	}
	return decode
}

func takeNothing(*jx.Decoder, reflect.Value) bool { return false }

func plainBool(d *jx.Decoder, into reflect.Value) bool {
	value, err := d.Bool()
	into.SetBool(value)
	return err == nil
}

func plainString(schema *openapi3.Schema) plainDecoder {
	shortest, longest := schema.MinLength, schema.MaxLength
	return func(d *jx.Decoder, into reflect.Value) bool {
		text, err := d.Str()
		into.SetString(text)
		length := uint64(utf8.RuneCountInString(text))
		return err == nil && length >= shortest && (longest == nil || length <= *longest)
	}
}

// plainInteger takes digits alone, and no more of them than the validator's floats hold exactly.
func plainInteger(schema *openapi3.Schema) plainDecoder {
	least, most := schema.Min, schema.Max
	return func(d *jx.Decoder, into reflect.Value) bool {
		raw, err := d.Raw()
		if err != nil {
			return false
		}
		n, err := strconv.ParseUint(string(bytes.TrimSpace(raw)), 10, min(53, into.Type().Bits()-1))
		into.SetInt(int64(n))
		return err == nil && (least == nil || float64(n) >= *least) && (most == nil || float64(n) <= *most)
	}
}

var errNotPlain = errors.New("not plain")

func plainMap(schema *openapi3.Schema, t reflect.Type) plainDecoder {
	decode := plainDecoderOf(schema.AdditionalProperties.Schema.Value, t.Elem())
	return func(d *jx.Decoder, into reflect.Value) bool {
		into.Set(reflect.MakeMap(t))
		return nil == d.Obj(func(d *jx.Decoder, name string) error {
			member := reflect.New(t.Elem()).Elem()
			if !decode(d, member) {
				return errNotPlain
			}
			into.SetMapIndex(reflect.ValueOf(name), member)
			return nil
		})
	}
}

func plainStruct(schema *openapi3.Schema, t reflect.Type) plainDecoder {
	var names []string
	var decoders []plainDecoder
	for field := range t.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if schema.Properties[name] == nil || len(names) == 64 {
			return takeNothing
		}
		names, decoders = append(names, name), append(decoders, plainDecoderOf(schema.Properties[name].Value, field.Type))
	}
	var required uint64 // a bit for each field
	for _, name := range schema.Required {
		i := slices.Index(names, name)
		if i < 0 {
			return takeNothing
		}
		required |= 1 << i
	}
	return func(d *jx.Decoder, into reflect.Value) bool {
		var seen uint64
		err := d.ObjBytes(func(d *jx.Decoder, name []byte) error {
			i := slices.Index(names, string(name))
			if i < 0 || seen&(1<<i) != 0 || !decoders[i](d, into.Field(i)) {
				return errNotPlain
			}
			seen |= 1 << i
			return nil
		})
		return err == nil && seen&required == required
	}
}
