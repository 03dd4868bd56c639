// The concrete syntax of lvtau; docs/language.md describes it.
//
// Terms, contexts, commands and closures share one set of rules, since only a
// name's binder says which it is. The checker sorts them afterwards.

// Every spelling of each symbol. In the tree, all go by the first.
const spellings = {
  'λ': ['\\', '\u{1D706}'],
  'μ': ['mu', '\u00B5', '\u{1D707}'],
  'μ̃': ['mu~', 'μ~', '\u00B5\u0303', '\u00B5~', '\u{1D707}\u0303', '\u{1D707}~'],
  '⟨': ['<', '\u2329', '\u3008'],
  '⟩': ['>', '\u232A', '\u3009'],
  '‖': ['|', '||', '\u2225'],
  '·': ['::', '\u22C5', '\u2219', '\u0387'],
  '→': ['->'],
  '∀': ['forall'],
  '∃': ['exists'],
  '¬': ['~'],
  '⊥': ['_|_'],
  '∧': ['/\\'],
  '∨': ['\\/'],
  '↔': ['<->'],
  '⇒': ['=>'],
  '×': ['*', '\u2217'],
  '≡': ['=='],
  '≢': ['!=', '≠', '=\u0338', '≡\u0338'],
};

// A spelling that is a word stays a token of its own, so that it is a keyword.
function sign(symbol) {
  const isWord = (s) => /^[a-z]+$/.test(s);
  const all = [symbol, ...spellings[symbol]];
  const tokens = [token(choice(...all.filter((s) => !isWord(s)))), ...all.filter(isWord)];
  return choice(...tokens.map((t) => alias(t, symbol)));
}

const commaSeparated = (rule) => seq(rule, repeat(seq(',', rule)));
const list = (rule) => seq('(', commaSeparated(rule), ')');
const tuple = (item) => seq('(', item, ',', commaSeparated(item), ')');
const annotation = ($) => seq(':', field('type', $._formula));

const notInNames = 'λμ\u00B5\u{1D706}\u{1D707}\u00B7\u0387\u200C\u200D';
const name =
  `[\\p{XID_Start}_&&[^${notInNames}]]` + `[\\p{XID_Continue}'\u2080-\u208E&&[^${notInNames}]]*`;

const abstraction = ($, keyword, body) =>
  seq(sign(keyword), $._binder, '.', field('body', body));

module.exports = grammar({
  name: 'lvtau',

  word: ($) => $.name,

  extras: ($) => [
    /[\t-\r \u0085\u00A0\u1680\u180E\u2000-\u200F\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF]/,
    $.comment,
  ],

  // Inlining saves the parser a reduction or three at every name.
  inline: ($) => [
    $._declaration,
    $._expression,
    $._term,
    $._operand,
    $._open,
    $._formula,
    $._binder,
    $._parameter,
    $._left_side,
    $._right_side,
  ],

  rules: {
    source_file: ($) => choice(repeat($._declaration), $.lone_formula),

    // A second start, for `lvtau prove`. The parser's caller puts in the keyword.
    lone_formula: ($) => seq('#formula', $._formula),

    _declaration: ($) =>
      choice(
        $.atoms,
        $.symbols,
        $.constants,
        $.coconstants,
        $.abbreviation,
        $.definition,
        $.import,
        $.assume,
        $.check,
        $.run,
        $.eval,
        $.normalize,
        $.realize,
        $.fail,
        $.untyped,
      ),

    atoms: ($) => seq('atom', commaSeparated($.head)),
    symbols: ($) => seq('symbol', commaSeparated(seq($._left_side, optional($._right_side)))),
    constants: ($) => seq('const', commaSeparated(field('name', $.name)), annotation($)),
    coconstants: ($) => seq('coconst', commaSeparated(field('name', $.name)), annotation($)),
    head: ($) => seq(field('name', $.name), optional(list(field('parameter', $.name)))),

    // The checker says which formulas are patterns.
    _left_side: ($) => alias($._head_with_patterns, $.head),
    _head_with_patterns: ($) =>
      seq(field('name', $.name), optional(list(field('parameter', $._formula)))),
    _right_side: ($) => seq('=', field('body', $._formula)),

    // A keyword is read as a name wherever no keyword fits. These two bodies are
    // optional so that, in an editor, `def t =` leaves the next `def` alone.
    abbreviation: ($) =>
      seq(
        'type',
        $._left_side,
        choice('=', seq($._right_side, repeat(seq(',', $._left_side, $._right_side)))),
      ),
    definition: ($) =>
      seq(
        'def',
        field('name', $.name),
        optional(annotation($)),
        '=',
        optional(field('body', $._expression)),
      ),

    import: ($) => seq('import', choice($.string, $.module)),
    module: ($) => seq($.name, repeat(seq('.', $.name))),

    assume: ($) => seq('#assume', commaSeparated(field('name', $.name)), annotation($)),
    check: ($) => seq('#check', $._expression, optional(annotation($))),
    run: ($) => seq('#run', $._expression, optional($._expectation)),
    eval: ($) => seq('#eval', $._expression, optional($._expectation)),
    normalize: ($) => seq('#normalize', $._expression, optional($._expectation)),
    realize: ($) => seq('#realize', $._expression, annotation($)),
    _expectation: ($) => seq(sign('⇒'), field('expected', $._expression)),
    fail: ($) => seq('#fail', $._declaration),
    untyped: () => '#untyped',

    _expression: ($) => choice($.stack, $._term),
    stack: ($) => seq(choice($._term, $.instance), sign('·'), $._expression),

    _term: ($) => choice($._operand, $.application, $._open),
    application: ($) =>
      seq(
        field('function', $._operand),
        choice($._open, seq(repeat1(choice($._operand, $.instance)), optional($._open))),
      ),
    instance: ($) => seq('@', choice($.name, $.numeral, $.bottom, $.group)),

    // An open phrase extends as far right as it can, but not over a `·`.
    _open: ($) =>
      choice(
        $.lambda,
        $.let,
        $.catch,
        $.throw,
        alias($._open_mu, $.mu),
        alias($._open_mu_tilde, $.mu_tilde),
      ),
    lambda: ($) =>
      seq(
        sign('λ'),
        repeat(choice($._parameter, $.typed_binders, $.quantified_binder)),
        choice(
          seq($._parameter, optional(annotation($))),
          $.typed_binders,
          $.quantified_binder,
        ),
        '.',
        field('body', $._term),
      ),
    _parameter: ($) => field('binder', choice($.name, $.pattern)),
    pattern: ($) => tuple(choice($._parameter, $.quantified_binder)),
    typed_binders: ($) => seq('(', repeat1($._parameter), annotation($), ')'),
    quantified_binder: ($) => seq('@', $.name),
    let: ($) =>
      seq(
        'let',
        $._parameter,
        optional(annotation($)),
        '=',
        $._expression,
        'in',
        field('body', $._term),
      ),
    catch: ($) => seq('catch', $._binder, '.', field('body', $._term)),
    throw: ($) => seq('throw', field('target', $.name), field('body', $._term)),
    // Never well formed, but a category error says more than a syntax error.
    _open_mu: ($) => abstraction($, 'μ', $._open),
    _open_mu_tilde: ($) => abstraction($, 'μ̃', $._open),

    _operand: ($) =>
      choice(
        $.name,
        $.numeral,
        $.hole,
        $.parenthesized,
        $.tuple,
        $.list,
        $.mu,
        $.mu_tilde,
        $.update,
        $._bare_command,
        $.closure,
      ),
    parenthesized: ($) => seq('(', $._expression, optional(annotation($)), ')'),
    tuple: ($) => tuple(choice($._expression, $.instance)),
    list: ($) => seq('[', optional(commaSeparated($._expression)), ']'),
    mu: ($) => abstraction($, 'μ', $._operand),
    mu_tilde: ($) => abstraction($, 'μ̃', $._operand),
    update: ($) =>
      seq(
        sign('μ̃'),
        '[',
        field('binder', $.name),
        optional(annotation($)),
        ']',
        '.',
        field('body', $._operand),
      ),
    _binder: ($) =>
      choice(
        seq(field('binder', $.name), optional(annotation($))),
        seq('(', field('binder', $.name), annotation($), ')'),
      ),
    command: ($) =>
      seq(
        sign('⟨'),
        field('term', $._expression),
        sign('‖'),
        field('context', $._expression),
        sign('⟩'),
      ),
    // A `[` after a command starts a store, never a list.
    _bare_command: ($) => prec.right($.command),
    closure: ($) => prec.right(seq($.command, repeat1($.binding))),
    binding: ($) =>
      seq('[', field('binder', $.name), optional(annotation($)), ':=', $._expression, ']'),

    _formula: ($) =>
      choice(
        $.name,
        $.numeral,
        $.bottom,
        $.call,
        $.group,
        $.negation,
        $.binary,
        $.quantifier,
        $.predicate,
      ),
    bottom: () => sign('⊥'),
    call: ($) => seq(field('function', $.name), list($._formula)),
    group: ($) => seq('(', $._formula, ')'),
    negation: ($) => prec(5, seq(sign('¬'), $._formula)),
    binary: ($) =>
      choice(
        ...['↔', '→', '∨', '∧'].map((connective, i) =>
          prec.right(i + 1, seq($._formula, sign(connective), $._formula)),
        ),
        ...[sign('≡'), sign('≢')].map((relation) =>
          prec.left(6, seq($._formula, relation, $._formula)),
        ),
        prec.left(7, seq($._formula, '+', $._formula)),
        prec.left(8, seq($._formula, sign('×'), $._formula)),
      ),
    quantifier: ($) =>
      seq(
        choice(sign('∀'), sign('∃')),
        repeat1(field('binder', $.name)),
        optional(seq(':', field('domain', $.name))),
        '.',
        field('body', $._formula),
      ),
    predicate: ($) =>
      seq(sign('λ'), repeat1(field('binder', $.name)), '.', field('body', $._formula)),

    name: () => new RegExp(name),
    numeral: () => /[0-9]+/,
    hole: () => new RegExp(`\\?(${name})?`),
    string: () => token(choice(/["“”„][^"“”\r\n]*["“”]/, /‘[^’\r\n]*’/)),
    comment: () => token(choice(/--[^\r\n]*/, /\{-[^-]*-+([^-}][^-]*-+)*\}/)),
  },
});
