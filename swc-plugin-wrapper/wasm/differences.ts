// The one table of the ways in which @swc/plugin-formatjs departs from the rule.
// test/swc-plugin-wrapper/wasm-differences.test.js proves each row against the real plugin.

/** `cause` follows the plugin's name. `advice` is how to write the code so that both agree. */
export const DIFFERENCES = {
  // Places that it does not see.
  script: {
    cause: 'skips a file with no import or export under Turbopack',
    advice: 'Make the file an ES module'
  },
  markup: {
    cause:
      'sees a file with markup only if the host passes its compiled code on to SWC, and then skips its elements',
    advice: 'Define its messages in a .js or .ts file'
  },
  flow: {
    cause: "misses a call with Flow's type arguments unless SWC's parser is set to `flow`",
    advice: 'Remove the type arguments'
  },
  'optional-call': {cause: 'skips calls in an optional chain', advice: 'Call it without `?.`'},
  parentheses: {
    cause: 'does not look inside parentheses',
    advice: 'Remove those around the function or the descriptor'
  },
  renamed: {
    cause: 'knows a function or component only by the name that is written',
    advice:
      'Use its own name, or list this one in additionalFunctionNames or additionalComponentNames'
  },
  indirect: {
    cause: 'skips a function that is reached in this way',
    advice: 'Import it by name, and use that name alone'
  },
  branch: {
    cause: 'does not look into the branches of a condition',
    advice: 'Wrap each descriptor in defineMessage()'
  },
  group: {
    cause: 'takes a group inside defineMessages for a descriptor',
    advice: 'Wrap the group in a defineMessages() of its own'
  },
  'compiled-jsx': {cause: 'skips elements that are written as calls', advice: 'Write it as JSX'},
  spread: {
    cause: 'does not look into what is spread or merged',
    advice: 'Write the members in the object or element itself'
  },
  'computed-key': {
    cause: 'rewrites no member with a computed key, and refuses a key that is not a static string',
    advice: 'Write the key as a plain name'
  },

  // Values.
  'define-argument': {
    cause: 'takes only a bare object literal in defineMessage and defineMessages',
    advice: 'Pass the object literal itself'
  },
  'computed-value': {
    cause: 'refuses an id, text or description that is computed',
    advice: 'Build the descriptor in a variable, and pass or spread that'
  },
  'static-value': {
    cause: 'cannot work out this value, or finds no string in it',
    advice: 'Write it as one string literal'
  },
  'compiled-text': {
    cause: 'refuses a text that is already compiled',
    advice:
      'If SWC does not compile this file, name it in `exclude`. Otherwise write the text as a string'
  },
  'changing-variable': {
    cause: 'takes a variable to keep the last value that is assigned above',
    advice: 'Use a constant, or one message for each case'
  },
  'untraced-value': {
    cause: 'works out a value that the rule counts as computed',
    advice: 'Write the text and the description as string literals'
  },

  // Ids.
  'empty-id': {cause: 'keeps an empty id', advice: 'Remove the id'},
  'empty-description': {cause: 'hashes an empty description', advice: 'Remove the description'},
  'object-description': {
    cause: 'hashes 20 as 20.0, and only those members of a description that are `name: literal`',
    advice: 'Write each member as a name and a string'
  },
  'jsx-string': {
    cause: 'gets this JSX string from SWC with each CRLF doubled and long entities undecoded',
    advice: 'Write it on one line, as a string in braces'
  },
  'file-in-root': {
    cause: 'may fill in [name] and [folder] otherwise for a file that lies in no subfolder',
    advice: 'Move the file into a folder'
  },

  // Texts.
  'jsx-white-space': {
    cause: 'does not collapse the white space of a JSX text unless `ast` is set',
    advice: 'Write the text on one line with single spaces, set `ast`'
  },
  'empty-text': {cause: 'rewrites a text that is empty', advice: 'Remove the defaultMessage'},
  'removed-text': {
    cause: 'applies `removeDefaultMessage` also where no message is extracted',
    advice: 'Write the id and the text as string literals'
  },

  // ICU.
  'invalid-icu': {cause: 'refuses invalid ICU whatever `throws` says', advice: 'Correct the text'},
  'ignore-tag': {
    cause: 'parses tags in spite of ignoreTag',
    advice: "Quote each tag in the text, as in '<b>'"
  },
  'style-after-non-ascii': {
    cause: 'garbles the style of a number, date or time that follows a character outside ASCII',
    advice: 'Format the value in code and pass it as a plain argument'
  },
  'hour-symbol': {cause: 'drops the hour symbols j and J', advice: 'Use h, H or the style `short`'},
  'date-skeleton': {
    cause: 'misreads the width of a weekday, and quoted letters, in a date skeleton',
    advice: 'Use a named format such as `full`'
  },
  'number-skeleton': {
    cause: 'misreads rounding modes, compound units, fractional scales and E0 in a number skeleton',
    advice: "Use a named format from IntlProvider's `formats`"
  },
  'icu-name': {
    cause: 'misreads a name with a direction mark in it, and the selector __proto__',
    advice: 'Use a plain name'
  }
} as const

export type Difference = keyof typeof DIFFERENCES

/** What a difference leads to at one place. */
export const EFFECTS = {
  crash: {isError: true, words: 'the build would fail here'},
  'member-lost': {isError: true, words: 'this member would be removed'},
  'no-id': {isError: true, words: 'this message would get no id'},
  'wrong-id': {isError: true, words: 'this message would get another id'},
  'needs-parser': {
    isError: true,
    words: 'this text would need the parser that `removeParser` drops'
  },
  unsure: {isError: false, words: 'messages here may stay as they are written'},
  'text-stays': {isError: false, words: 'this text would stay as it is written'},
  'text-changes': {isError: false, words: 'this text would be compiled otherwise'},
  'description-stays': {isError: false, words: 'this description would reach the bundle'}
} as const

export type Effect = keyof typeof EFFECTS
