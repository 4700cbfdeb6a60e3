// CodeMirror, for an exercise's function and for a slide's Markdown.
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import styles from "../../styles/code-editor.css";
import { addStylesAround } from "../base/styles";

const COLORS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--purple)" },
  { tag: tags.typeName, color: "var(--blue)" },
  { tag: [tags.number, tags.atom], color: "var(--vermilion)" },
  { tag: tags.heading, color: "var(--blue)", fontWeight: "bold" },
  { tag: tags.comment, color: "var(--green)" },
]);

const isClickers = (key = ""): boolean => key === "PageUp" || key === "PageDown";

export interface EditorOptions {
  label: string;
  /** Those of its language. */
  extensions: Extension;
  onEdit(): void;
  /** On Ctrl+Enter. */
  onCheck(): void;
  /** The user has moved the cursor. */
  onCursor?(): void;
}

export class CodeEditor {
  readonly #view: EditorView;
  /** One for each text that has been open, so that each keeps its own undo history. */
  readonly #states = new Map<string, EditorState>();
  #openName = "";
  #isReplacing = false;

  constructor(
    parent: HTMLElement,
    private readonly options: EditorOptions,
  ) {
    addStylesAround(parent, styles);
    this.#view = new EditorView({ parent });
    // The lab and the page around it must not take typing for their own keys, but a clicker must still step.
    parent.addEventListener("keydown", (event) => {
      if (!isClickers(event.key) || !parent.closest('[data-layout="present"]')) event.stopPropagation();
    });
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  /** Shows the text called `name`, without reporting an edit. */
  open(name: string, code: string): void {
    if (name !== this.#openName) {
      this.#states.set(this.#openName, this.#view.state);
      this.#view.setState(this.#states.get(name) ?? this.#makeState(code));
      this.#openName = name;
    }
    this.#isReplacing = true;
    this.replace(code);
    this.#isReplacing = false;
  }

  /** Another person's text must not come back by Undo. */
  forgetHistory(): void {
    this.#states.clear();
    this.#view.setState(this.#makeState(this.code));
  }

  /** Undo brings the old text back. */
  replace(code: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: code };
    if (code !== this.code) this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** Selects that part of the text, and scrolls to it. */
  select(anchor: number, head: number = anchor): void {
    this.#view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.#view.focus();
  }

  undo(): void {
    undo(this.#view);
  }

  /** Without a line, it clears the mark. */
  markError(line: number | undefined, message: string): void {
    this.markErrors(line ? [{ line, message }] : []);
  }

  markErrors(errors: { line: number; message: string }[]): void {
    const { state } = this.#view;
    const marks = errors.map(({ line, message }) => {
      const { from, to, text } = state.doc.line(Math.min(line, state.doc.lines));
      return { from: from + text.search(/\S|$/), to, severity: "error" as const, message };
    });
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  goToLine(line: number): void {
    const { doc } = this.#view.state;
    this.select(doc.line(Math.min(line, doc.lines)).from);
  }

  /** For one of its extensions. */
  apply(effect: StateEffect<unknown>): void {
    this.#view.dispatch({ effects: effect });
  }

  /** Tab is left to the browser, so that the keyboard can leave the editor. */
  #makeState(doc: string): EditorState {
    const check = (): boolean => {
      this.options.onCheck();
      return true;
    };
    return EditorState.create({
      doc,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        this.options.extensions,
        syntaxHighlighting(COLORS),
        keymap.of([
          { key: "Mod-Enter", run: check },
          ...defaultKeymap.filter(({ key }) => !isClickers(key)),
          ...historyKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": this.options.label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged && !this.#isReplacing) this.options.onEdit();
          if (transactions.some((change) => change.isUserEvent("select"))) this.options.onCursor?.();
        }),
      ],
    });
  }
}
