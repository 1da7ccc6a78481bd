// For each language: a model whose strings hold markup, how to get a trace of it, and what its diagram must have.
export const languages = [
  { name: "toolbus", words: ["markup.tb"], diagram: ".sequence-diagram .shaft" },
  { name: "cml", words: ["markup.sml"], diagram: ".sequence-diagram .shaft" },
  { name: "esterel", words: ["markup.strl", "-p", "busy: always not Done"], diagram: ".waveform .high" },
  { name: "manifold", words: ["markup.m"], diagram: ".network .stream" },
];
