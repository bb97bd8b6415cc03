import type { Extent } from './extent.js';

const FULL_PX = 14;
const PHONE_PX = 12;
const PHONE_WIDTH_PX = 420;
const MIN_TEXT_PX = 10;
/** Prose that is set for a terminal of this width is easier to read small than by scrolling to and fro. */
const PAGE_COLUMNS = 80;
const MIN_PAGE_PX = 7;
const MIN_PICTURE_PX = 4;
/** A picture that would be smaller than this scrolls downwards instead. */
const MIN_WHOLE_PICTURE_PX = 5;
const PICTURE_LINES = 3;

export interface Room {
  widthPx: number;
  heightPx: number;
}

export type CellSize = (fontPx: number) => Room;

export const usualFontPx = (room: Room): number => (room.widthPx < PHONE_WIDTH_PX ? PHONE_PX : FULL_PX);

/** Text shrinks a little if it then fits the width. A picture or a screen shrinks as far as it must to be seen whole. */
export function fittingFontPx(extent: Extent, room: Room, cell: CellSize): number {
  const usual = usualFontPx(room);
  /** 0 if not even the smallest does. */
  const largestFitting = (rows: number): number => {
    for (let fontPx = usual; fontPx >= MIN_PICTURE_PX; fontPx -= 0.5) {
      const { widthPx, heightPx } = cell(fontPx);
      if (extent.columns * widthPx <= room.widthPx && rows * heightPx <= room.heightPx) return fontPx;
    }
    return 0;
  };
  const byWidth = largestFitting(0);
  const isScreen = extent.addressedRows > 1;
  const isWide = byWidth < usual || extent.columns > PAGE_COLUMNS;
  const isPicture = isWide && extent.widestLines >= Math.max(PICTURE_LINES, extent.lines / 2);
  if (!isScreen && !isPicture)
    return byWidth >= (extent.columns <= PAGE_COLUMNS ? MIN_PAGE_PX : MIN_TEXT_PX) ? byWidth : usual;
  const whole = largestFitting(isScreen ? extent.addressedRows : extent.lines + 1);
  return whole >= MIN_WHOLE_PICTURE_PX ? whole : byWidth || usual;
}
