// The template language of `tmerc table`.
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
    const value = scopes.find((scope) => Object.hasOwn(scope, node.name))?.[node.name];
    if (value === undefined) throw new Error(`a template names ${node.name}, which is not one of its fields`);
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
