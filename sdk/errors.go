package sdk

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/accountd/accountd/gen/client"
)

// Error is a reply whose status is not 2xx. One that accountd did not write, such as a proxy's
// 502 page, has the code "unavailable".
type Error struct {
	Status int
	client.ErrorDetail
}

func (e *Error) Error() string {
	return fmt.Sprintf("accountd: %d %s: %s", e.Status, e.Code, e.Message)
}

// Reply is the result of any WithResponse method of the generated client.
type Reply interface {
	StatusCode() int
	GetBody() []byte
}

// Check wraps a call of the generated client, and turns a status other than 2xx into an [*Error].
func Check[R Reply](reply R, err error) (R, error) {
	if err != nil {
		return reply, err
	}
	return reply, errorOf(reply.StatusCode(), reply.GetBody())
}

// CodeOf returns the code of the [*Error] in err's chain, or "" if there is none.
func CodeOf(err error) client.ErrorCode {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Code
	}
	return ""
}

func errorOf(status int, body []byte) error {
	if status >= http.StatusOK && status < http.StatusMultipleChoices {
		return nil
	}
	var envelope client.Error
	if json.Unmarshal(body, &envelope) != nil || envelope.Error.Code == "" {
		// The body is left out: a stranger's error page may quote the request, credentials and all.
		envelope.Error = client.ErrorDetail{
			Code:    client.ErrorCodeUnavailable,
			Message: fmt.Sprintf("HTTP %d from something other than accountd", status),
		}
	}
	return &Error{Status: status, ErrorDetail: envelope.Error}
}
