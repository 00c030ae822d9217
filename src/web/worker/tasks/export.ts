import { requestedCorrection } from "../../../analysis/history/correction.js";
import { adapterNotes, isAdapterFormat } from "../../../formats/adapters/index.js";
import { precisionWarning } from "../../../formats/write/code/header.js";
import { checkDigits } from "../../../formats/write/entries/entries.js";
import { exportMethod } from "../../../formats/write/index.js";
import type { Derived, Send, Tasks } from "../../protocol.js";
import { historyOf } from "../../state.js";
import { inField, numberIn } from "../failure.js";

export async function exportTask(
  request: Tasks["export"]["request"],
  send: Send<"export">,
  { own: method }: Derived,
): Promise<void> {
  const { format, stageForcing } = request;
  const digits = inField("digits", () => numberIn(request.digits));
  inField("digits", () => checkDigits(digits));
  const { degree: history, warnings = [] } = requestedCorrection(method, historyOf(request)) ?? {};
  const text = exportMethod(method, format, { digits, stageForcing, history });
  await send({
    name: method.name,
    text: text.endsWith("\n") ? text : `${text}\n`,
    warning: isAdapterFormat(format) ? undefined : precisionWarning(method, digits),
    notes: [...warnings, ...(isAdapterFormat(format) ? adapterNotes(method, format, history) : [])],
  });
}
