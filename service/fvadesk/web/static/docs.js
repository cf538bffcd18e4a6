// Requests go to where this page came from, whatever prefix a proxy has put in front of the service.
const servers = [{ url: new URL(".", location.href).href.slice(0, -1) }];

// Swagger's own resolver holds the browser for many seconds on a quote's schema. Ours has only local references.
function withoutReferences(spec, part, within = []) {
  if (part === null || typeof part !== "object") return part;
  if (Array.isArray(part)) return part.map((item) => withoutReferences(spec, item, within));
  const { $ref, ...rest } = part;
  if (within.includes($ref)) return part;
  const own = Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, withoutReferences(spec, value, within)]));
  if (!$ref) return own;
  return { ...withoutReferences(spec, partAt(spec, $ref.split("/").slice(1)), [...within, $ref]), ...own, $$ref: $ref };
}

const partAt = (spec, path) => path.reduce((part, step) => part[step], spec);
const resolveSubtree = async (spec, path) => ({ spec: withoutReferences(spec, partAt(spec, path)), errors: [] });
const options = { dom_id: "#docs", deepLinking: true, validatorUrl: null, defaultModelsExpandDepth: 0, plugins: [() => ({ fn: { resolveSubtree } })] };

fetch("openapi.json")
  .then((response) => response.json())
  .then((spec) => SwaggerUIBundle({ spec: { ...spec, servers }, ...options }));
