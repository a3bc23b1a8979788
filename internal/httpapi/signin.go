package httpapi

import (
	"context"

	"github.com/accountd/accountd/gen/api"
	"github.com/accountd/accountd/internal/identity"
	"github.com/accountd/accountd/internal/signin"
)

func (s *Server) SignUp(ctx context.Context, r api.SignUpRequestObject) (api.SignUpResponseObject, error) {
	made, err := s.SignIn.SignUp(ctx, callerOf(ctx), r.Body.Email, r.Body.Password, value(r.Body.Name))
	if err != nil {
		return nil, err
	}
	in := signedIn(made.SignIn)
	return api.SignUp201JSONResponse{
		Token: in.Token, RefreshToken: in.RefreshToken, ExpiresIn: in.ExpiresIn, User: in.User,
		Account: accountOf(made.Account), Project: projectOf(made.Project.Project), APIKey: made.Project.Secret,
	}, nil
}

func (s *Server) LogIn(ctx context.Context, r api.LogInRequestObject) (api.LogInResponseObject, error) {
	in, err := s.SignIn.LogIn(ctx, callerOf(ctx), signin.Credentials{Email: r.Body.Email, Password: r.Body.Password})
	if err != nil {
		return nil, err
	}
	return api.LogIn200JSONResponse{SignedInJSONResponse: signedIn(in)}, nil
}

func signedIn(in identity.SignIn) api.SignedInJSONResponse {
	return api.SignedInJSONResponse{
		Token: in.Token, RefreshToken: in.RefreshToken, ExpiresIn: int(identity.TokenLifetime.Seconds()), User: userOf(in.User),
	}
}

func userOf(u identity.User) api.User {
	return api.User{ID: u.ID, Email: u.Email, Name: u.Name, EmailVerified: u.Verified, CreatedAt: u.CreatedAt}
}
