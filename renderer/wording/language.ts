import { createInstance } from 'i18next';
import { initReactI18next } from 'react-i18next';
import cs from '../../assets/locales/cs.ts';
import en from '../../assets/locales/en.ts';
import { useSettings, type Settings } from '../store/settings.ts';

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof cs };
  }
}

export const i18n = createInstance();

void i18n.use(initReactI18next).init({
  resources: { cs: { translation: cs }, en: { translation: en } },
  lng: 'cs',
  fallbackLng: 'cs',
  initAsync: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
});

export const { t } = i18n;

/**
 * A message that is kept, and put into words whenever it is shown, so that it follows a change of language. It must use
 * this module's `t`: that of `useTranslation` stays with the language of its render.
 */
export type Wording = () => string;

export function followLanguage(page: Document): void {
  const apply = ({ language }: Settings): void => {
    page.documentElement.lang = language;
    if (i18n.language !== language) void i18n.changeLanguage(language);
  };
  apply(useSettings.getState());
  useSettings.subscribe(apply);
}
