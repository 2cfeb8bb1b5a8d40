export const LOCALES = {en: 'English', de: 'Deutsch', pl: 'Polski'}
