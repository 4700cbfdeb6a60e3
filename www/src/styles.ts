// Every style sheet, in cascade order.
import code from "../styles/code.css";
import controls from "../styles/controls.css";
import dialogs from "../styles/dialogs.css";
import embed from "../styles/embed.css";
import figure from "../styles/figure.css";
import handout from "../styles/handout.css";
import layout from "../styles/layout.css";
import present from "../styles/present.css";
import prose from "../styles/prose.css";
import question from "../styles/question.css";
import sandbox from "../styles/sandbox.css";
import theme from "../styles/theme.css";

export const STYLES: string = [
  theme,
  layout,
  prose,
  controls,
  dialogs,
  figure,
  code,
  question,
  sandbox,
  embed,
  present,
  handout,
].join("");
