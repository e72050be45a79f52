/** Okabe and Ito's palette, without its yellow, which is too pale for a line. */
export const COLOURS: readonly string[] = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#000000",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#777777",
];
export const [BLUE, VERMILION, GREEN, BLACK, , ORANGE, , GREY]: readonly string[] = COLOURS;
