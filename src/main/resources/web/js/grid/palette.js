/** Colours as 0xRRGGBB. Facies and values match the server's pictures (io.terrazzo.io.raster.Pictures), shown beside them. */

const CATEGORIES = [
  0x0072b2, 0xf0e442, 0xd55e00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xe69f00, 0x222222, 0x332288, 0xddcc77, 0x882255,
  0x44aa99, 0x999933, 0xcc6677, 0x117733, 0xaa4499,
];

/** Even steps along viridis. */
export const VALUES = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/** From dark for certain to pale for unsure, in other hues than the values, so that the maps are not confused. */
export const SPREAD = [0x0b0724, 0x4f127b, 0xa3307e, 0xe9556a, 0xfe9f6d, 0xfcf0b2];

/** @param {number} index */
export function categoryColour(index) {
  return CATEGORIES[index] ?? Math.imul(index, 0x9e3779b1) >>> 8;
}
