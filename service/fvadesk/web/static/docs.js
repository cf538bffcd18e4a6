// Requests go to where this page came from, whatever prefix a proxy has put in front of the service.
const servers = [{ url: new URL(".", location.href).href.slice(0, -1) }];
fetch("openapi.json")
  .then((response) => response.json())
  .then((spec) => SwaggerUIBundle({ spec: { ...spec, servers }, dom_id: "#docs", deepLinking: true, validatorUrl: null }));
