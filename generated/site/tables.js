// Fills in the templates of `tmerc table` from DATA. A test holds the result equal to the command's.
"use strict";

/**
 * @typedef {{[name: string]: any}} Fields
 * @typedef {string | {name: string, mark: string, body: TemplateNode[]}} TemplateNode
 */

/**
 * Reads up to the end of the current section. Every second piece is a tag.
 * @param {Iterator<[number, string]>} pieces
 * @returns {TemplateNode[]}
 */
function parseTemplate(pieces) {
  const nodes = [];
  for (let next = pieces.next(); !next.done; next = pieces.next()) {
    const [index, piece] = next.value;
    if (index % 2 === 0) nodes.push(piece);
    else if (piece[0] === "/") break;
    else if ("#^".includes(piece[0])) nodes.push({ name: piece.slice(1), mark: piece[0], body: parseTemplate(pieces) });
    else nodes.push({ name: piece, mark: "", body: [] });
  }
  return nodes;
}

/**
 * @param {TemplateNode[]} nodes
 * @param {Fields[]} scopes The innermost first.
 * @returns {string}
 */
function writeNodes(nodes, scopes) {
  return nodes.map((node) => {
    if (typeof node === "string") return node;
    const value = scopes.find((scope) => Object.hasOwn(scope, node.name))?.[node.name] ?? "";
    if (node.mark === "") return value;
    if (node.mark === "#" && Array.isArray(value)) {
      return value.map((item, index) => {
        const place = { first: index === 0 ? "1" : "", last: index === value.length - 1 ? "1" : "" };
        return writeNodes(node.body, [item, place, ...scopes]);
      }).join("");
    }
    return (value.length === 0) === (node.mark === "^") ? writeNodes(node.body, scopes) : "";
  }).join("");
}

/** @type {(template: string, fields: Fields) => string} */
const fillIn = (template, fields) => writeNodes(parseTemplate(template.split(/[«»]/).entries()), [fields]);

/**
 * The fields of one series, cut down to an order.
 * @param {string} title
 * @param {number} order
 * @param {string} format
 * @returns {Fields}
 */
function seriesFields(title, order, format) {
  const { fields, names } = DATA.series.find((series) => series.fields.title === title);
  const named = (/** @type {string[]} */ term) => Object.fromEntries(DATA.termFields.map((key, at) => [key, term[at]]));
  const rows = fields.rows
    .map((row) => ({ ...row, terms: row.terms.map(named).filter((term) => Number(term.power) <= order) }))
    .filter((row) => row.terms.length > 0);
  const terms = rows.flatMap((row) => row.terms);
  const width = Math.max(...terms.map((term) => term.magnitude.length));
  const gap = Math.max(...terms.map((term) => Number(term.gap)));
  for (const term of terms) term.padding = " ".repeat(width - term.magnitude.length);
  const [snake, camel] = names[format];
  const powers = fields.powers.slice(0, Math.max(gap - 1, 0));
  return { ...fields, rows, powers, constant: gap === 0 ? "1" : "", function: snake, camel_function: camel };
}

/** @type {(choice: string) => string[]} */
const titlesOf = (choice) => (choice === "krueger" ? ["radius", "alpha", "beta"] : [choice]);

/**
 * What `tmerc table` prints.
 * @param {string} choice A series, or `krueger` for the three of the projection.
 * @param {number} order
 * @param {string} format
 * @returns {string}
 */
function table(choice, order, format) {
  const { settings, template } = DATA.formats[format];
  return fillIn(template, {
    ...settings,
    order: String(order),
    command: `${choice === "krueger" ? "" : `${choice} `}--order ${order} --format ${format}`,
    convention: "karney",
    float: "f64",
    series: titlesOf(choice).map((title) => seriesFields(title, order, format)),
  });
}
