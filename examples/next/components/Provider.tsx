'use client'

export {IntlProvider as Provider} from 'react-intl'
