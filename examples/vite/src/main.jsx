import {getSnapshot, locales, setLocale} from 'intl-lockstep/runtime'
import {createRoot} from 'react-dom/client'
import {App} from './App.jsx'

const wanted = [
  localStorage.getItem('locale'),
  ...navigator.languages.map(tag => tag.split('-')[0])
]

setLocale(wanted.find(locale => locales.includes(locale)) ?? getSnapshot().defaultLocale).then(() =>
  createRoot(document.getElementById('root')).render(<App />)
)
