import { useImperativeHandle, useLayoutEffect, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import type { ReliefProps } from './contract.ts';
import { mount, type Mounted } from './mount.ts';
import { PALETTE } from './palette.ts';

const HOLDER: CSSProperties = {
  position: 'relative',
  width: '100%',
  height: '100%',
  overflow: 'hidden',
  background: PALETTE.black,
};

export function Relief({
  ref,
  layout,
  follow,
  layers,
  selection,
  tsrPreview,
  truth,
  label,
  failureText,
  onPress,
  onCursor,
}: ReliefProps & { failureText: string }): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const mounted = useRef<Mounted>(undefined);
  const listeners = useRef({ onPress, onCursor });
  const [failure, setFailure] = useState<string>();

  useLayoutEffect(() => {
    if (!holder.current) return undefined;
    const own = mount(holder.current, layout, () => listeners.current);
    mounted.current = own;
    own.ready.catch((cause: unknown) => setFailure(String(cause)));
    return () => {
      mounted.current = undefined;
      own.destroy();
    };
  }, [layout]);

  useLayoutEffect(() => {
    listeners.current = { onPress, onCursor };
    mounted.current?.canvas.setAttribute('aria-label', label);
    return follow((indications) =>
      mounted.current?.monitor.show({ ...indications, layers, selection, tsrPreview, truth }),
    );
  });

  useImperativeHandle(
    ref,
    () => ({
      fit: () => mounted.current?.monitor.fit(),
      zoomBy: (factor) => mounted.current?.monitor.zoom(factor),
      focus: () => mounted.current?.canvas.focus({ preventScroll: true }),
      reveal: (element) => mounted.current?.monitor.reveal(element),
      showStations: (ids) => mounted.current?.monitor.fit(ids),
    }),
    [],
  );

  return (
    <div ref={holder} style={HOLDER}>
      {failure && (
        <p role="alert" style={{ color: PALETTE.magenta }}>
          {failureText} ({failure})
        </p>
      )}
    </div>
  );
}
