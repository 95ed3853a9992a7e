import { cloneElement, useId, useState, type ReactElement, type ReactNode } from 'react';
import { DialogTrigger, Popover, type ButtonProps } from 'react-aria-components';

interface FlyoutProps {
  button: ReactElement<ButtonProps>;
  title: string;
  children: (close: () => void) => ReactNode;
}

/** Left at the button, Tab would pass the form by and Esc would not close it. A child's `autoFocus` comes later, and wins. */
function takeFocus(flyout: HTMLElement | null): void {
  if (flyout && !flyout.contains(document.activeElement))
    (flyout.querySelector('input') ?? flyout).focus({ preventScroll: true });
}

/** A small form at its button. It is not modal, so that STOP and the alarms stay within one click. */
export function Flyout({ button, title, children }: FlyoutProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const id = useId();
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      {cloneElement(button, { 'aria-controls': isOpen ? id : undefined })}
      <Popover
        ref={takeFocus}
        className="flyout"
        placement="bottom end"
        offset={4}
        isNonModal
        data-keeps-escape
        render={(props) => (
          <div {...props} id={id} role="dialog" tabIndex={-1} aria-label={title} aria-labelledby={undefined} />
        )}
      >
        <h2>{title}</h2>
        {children(() => setOpen(false))}
      </Popover>
    </DialogTrigger>
  );
}
