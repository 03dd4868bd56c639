import type { Target, TextEdit } from '../protocol';
import { carry } from '../ranges';

/** Keeps track of a declaration while it is edited, by the first character of its keyword. */
export class Anchor {
  /** False once an edit has deleted that character. */
  private held = true;
  private position: Target['position'];

  constructor(private readonly original: Target) {
    this.position = original.position;
  }

  /** The declaration as it is now. If it was cut or overwritten, only one with its very text will do. */
  get target(): Target {
    const { uri, fingerprint } = this.original;
    return this.held ? { uri, position: this.position } : { uri, position: this.position, fingerprint, quiet: true };
  }

  /** The declaration as the server last named it, which still holds after a reload. */
  get saved(): Target {
    return { ...this.original, quiet: true };
  }

  /** Whatever declaration is now in its place. */
  get place(): Target {
    return { uri: this.original.uri, position: this.position };
  }

  edited(uri: string, edits: readonly TextEdit[]): void {
    if (uri !== this.original.uri) return;
    for (const edit of edits) {
      const moved = carry(this.position, edit);
      this.held &&= !!moved;
      this.position = moved ?? this.position;
    }
  }
}
