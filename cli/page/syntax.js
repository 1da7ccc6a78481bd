// Just enough of each language's spelling to colour its source. A language that is not here is shown plain.

/**
 * @typedef {{start: number, end: number, kind: string}} Token Code points of one line, from 0.
 * @typedef {{title: string, comment: RegExp, words: string}} Spelling
 */

/** @type {Record<string, Spelling | undefined>} */
const spellings = {
  toolbus: {
    title: "ToolBus",
    comment: /%%.*|\/\/.*|\/\*[^]*?\*\//,
    words: "process tool toolbus is let in endlet if then else fi delta tau",
  },
  cml: {
    title: "Concurrent ML",
    // Comments nest. One level of that is seen here.
    comment: /\(\*(?:\(\*[^]*?\*\)|[^])*?(?:\*\)|$(?![^]))/,
    words: `and andalso as case datatype do else end exception fn fun functor handle if in let local of op open orelse
      raise rec sig signature struct structure then type val while`,
  },
  esterel: {
    title: "Esterel",
    comment: /%\{[^]*?\}%|%.*/,
    words: `abort and await call case combine constant copymodule do each else elsif emit end every exit function halt
      handle if immediate in input inputoutput loop module not nothing or output pause pre present procedure relation
      repeat run sensor signal suspend sustain then timeout times trap type upto var watching weak when with`,
  },
  manifold: {
    title: "MANIFOLD",
    comment: /\/\/.*|^[ \t]*\/ .*|\/\*[^]*?\*\//,
    words: `activate atomic cancel deactivate do event export extern getunit group guard halt idle ignore import in is
      manifold manner out permanent port process raise return save`,
  },
};

const longestColouredLine = 1000;

/**
 * @param {string} language
 * @returns {string}
 */
export function titleOf(language) {
  return spellings[language]?.title ?? language;
}

/**
 * @param {string} language
 * @param {string} text
 * @returns {Token[][]} For each line that has any.
 */
export function tokensOf(language, text) {
  const spelling = spellings[language];
  if (!spelling) return [];
  const string = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/;
  const keyword = `(?<![\\w'-])(?:${spelling.words.split(/\s+/).join("|")})(?![\\w'-])`;
  const pattern = new RegExp(`(${spelling.comment.source})|(${string.source})|${keyword}`, "gm");
  /** @type {Token[][]} */
  const lines = [];
  let [line, column, done] = [0, 0, 0];
  const pass = (/** @type {number} */ end, /** @type {string | null} */ kind) => {
    for (const [index, part] of text.slice(done, end).split("\n").entries()) {
      if (index > 0) [line, column] = [line + 1, 0];
      const start = column;
      column += Array.from(part).length;
      if (kind && start < longestColouredLine) (lines[line] ??= []).push({ start, end: column, kind });
    }
    done = end;
  };
  for (const { 0: whole, 1: comment, 2: quoted, index } of text.matchAll(pattern)) {
    pass(index, null);
    pass(index + whole.length, comment ? "comment" : quoted ? "string" : "keyword");
  }
  return lines;
}
