/** The sizes past which a file or a declaration is refused. All are far above those of real code. */

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** How deeply blocks, brackets, types and unary operators may nest. */
export const MAX_NESTING = 200;

/**
 * How deep a tree may be once chains such as `a.b().c()` and `else if` are counted too, so that code which recurses
 * over it fits Node's default stack. The left operands of `a + b + …` do not count: such a chain may have any length.
 */
export const MAX_TREE_DEPTH = 1000;

export const TOO_LARGE = `the file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB; split it or exclude it`;
export const TOO_NESTED = `the code nests more than ${MAX_NESTING} levels deep; simplify it or exclude the file`;
export const TOO_DEEP = `a chain of calls, selectors or else-ifs is more than ${MAX_TREE_DEPTH} levels deep; split it or exclude the file`;
