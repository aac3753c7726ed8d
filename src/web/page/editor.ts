import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { LineProblem } from "../../input/text/yaml.js";
import { byId, element } from "./dom.js";

const NOT_TYPED = Annotation.define<true>();
const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.propertyName, class: "key" },
  { tag: tags.comment, class: "comment" },
]);

/** The text of the experiment, with its problems at their lines and in a list below. Tab leaves it, like any field. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(onTyped: () => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      yaml(),
      syntaxHighlighting(HIGHLIGHTS),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Experiment" }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged && !transactions.some((change) => change.annotation(NOT_TYPED))) onTyped();
      }),
    ];
    this.view = new EditorView({ parent: byId("editor"), extensions: this.extensions });
  }

  /** For another experiment. Undo leads back to the one before, but never to an editor that was still empty. */
  open(text: string): void {
    if (this.text && text) this.text = text;
    else this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.show([]);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces only what differs, which keeps the cursor and the scroll position. */
  set text(text: string) {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let [start, end] = [0, 0];
    while (start < shorter && old[start] === text[start]) start++;
    while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end++;
    const changes = { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
    this.view.dispatch({ changes, annotations: NOT_TYPED.of(true) });
  }

  show(problems: readonly LineProblem[]): void {
    const { state } = this.view;
    const diagnostics = problems
      .filter(({ line }) => line > 0 && line <= state.doc.lines)
      .map(({ line, message }) => {
        const { from, to, text } = state.doc.line(line);
        return { from: from + text.length - text.trimStart().length, to, message, severity: "error" as const };
      });
    this.view.dispatch(setDiagnostics(state, diagnostics));
    byId("problems").replaceChildren(
      ...problems.map(({ line, message }) =>
        element(
          "li",
          {},
          line > 0 ? element("button", { onclick: () => this.goTo(line) }, `Line ${line}`) : "",
          message,
        ),
      ),
    );
  }

  private goTo(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).to }, scrollIntoView: true });
    this.view.focus();
  }
}
