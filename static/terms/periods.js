// Fills the term form's Periods field with evenly spaced periods.

const MAX_PERIODS = 64;

const minutesOf = (input) => input.valueAsNumber / 60_000;
const twoDigits = (number) => String(number).padStart(2, "0");
const formatTime = (minutes) => `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;

export function makePeriodMaker(maker) {
  const field = (name) => maker.querySelector(`[data-is=${name}]`);
  maker.hidden = false;
  maker.addEventListener("input", () => {
    const length = field("length").valueAsNumber;
    const step = length + (field("pause").valueAsNumber || 0);
    const lines = [];
    let start = minutesOf(field("first"));
    while (start + length <= minutesOf(field("last")) && lines.length < MAX_PERIODS) {
      lines.push(`${formatTime(start)}-${formatTime(start + length)}`);
      start += step;
    }
    if (lines.length) maker.form.elements.periods.value = lines.join("\n");
  });
}
