package httpapi

import (
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/swaggest/swgui"
	"github.com/swaggest/swgui/v5emb"

	"github.com/accountd/accountd"
)

// mountPages adds what is served beside the contract. All of it is public and embedded.
func (s *Server) mountPages(e *echo.Echo) {
	e.GET("/openapi.yaml", func(c echo.Context) error {
		return c.Blob(http.StatusOK, "application/yaml", accountd.Contract)
	})

	docs := echo.WrapHandler(v5emb.NewHandlerWithConfig(swgui.Config{
		Title: s.Settings.Product.Brand.Name + " API", SwaggerJSON: "/openapi.yaml", BasePath: "/docs/",
		SettingsUI: map[string]string{"validatorUrl": "null", "docExpansion": `"list"`, "filter": "true"},
	}))
	e.GET("/docs", docs)
	e.GET("/docs/*", docs)
	e.GET("/", func(c echo.Context) error { return c.Redirect(http.StatusFound, "/docs") })
}
