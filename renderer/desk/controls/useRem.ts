import { useSyncExternalStore } from 'react';

const measure = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
let rem: number | undefined;

function follow(onChange: () => void): () => void {
  const update = (): void => {
    rem = measure();
    onChange();
  };
  update();
  window.addEventListener('resize', update);
  return () => window.removeEventListener('resize', update);
}

/** The desk's unit in pixels, which grows with the window. Virtual lists need it as a number. */
export const useRem = (): number => useSyncExternalStore(follow, () => (rem ??= measure()));

/** The unit on the smallest screen, as in base.css. */
const LEAST_REM = 13;

/** By how much a picture that is laid out in the smallest screen's pixels must grow, to keep up with the text. */
export const useMagnification = (): number => useRem() / LEAST_REM;
