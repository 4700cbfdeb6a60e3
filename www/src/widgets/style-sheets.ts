// The style sheets of the first download, in cascade order.
import code from "../../styles/code.css";
import controls from "../../styles/controls.css";
import dialogs from "../../styles/dialogs.css";
import embed from "../../styles/embed.css";
import exercise from "../../styles/exercise.css";
import figure from "../../styles/figure.css";
import hall from "../../styles/hall.css";
import handout from "../../styles/handout.css";
import layout from "../../styles/layout.css";
import phone from "../../styles/phone.css";
import present from "../../styles/present.css";
import preview from "../../styles/preview.css";
import prose from "../../styles/prose.css";
import question from "../../styles/question.css";
import sandbox from "../../styles/sandbox.css";
import theme from "../../styles/theme.css";

export const STYLES: string = [
  theme,
  layout,
  prose,
  controls,
  dialogs,
  figure,
  preview,
  code,
  question,
  sandbox,
  embed,
  present,
  hall,
  phone,
  exercise,
  handout,
].join("");
