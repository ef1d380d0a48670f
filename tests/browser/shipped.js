// Loads the built modules from the test server, which serves the project's folder.
const modules = {};
for (const name of ["nest", "engine", "files"]) {
  modules[name] = await import(`/pkg/${name}.js`);
  await modules[name].default({ module_or_path: await (await fetch(`/pkg/${name}_bg.wasm`)).arrayBuffer() });
}

export const shipped = (name) => modules[name];

/** Functions and classes, and the classes' own members, without those that the bindings make for themselves. */
export function exportedNames(name) {
  const members = (value) => [value, value.prototype ?? {}].flatMap(Object.getOwnPropertyNames);
  const names = Object.entries(modules[name]).flatMap(([key, value]) => [key, ...members(value)]);
  return names.filter((key) => !/^(__.*|default|initSync|report_panics|constructor|prototype|length|name)$/.test(key));
}

export function toJson(value) {
  return JSON.stringify(value ?? null, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part));
}
