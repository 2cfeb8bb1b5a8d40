'use client'

import {withMessageLoading} from 'intl-lockstep/next/client'
import {IntlProvider} from 'react-intl'

export const Provider = withMessageLoading(IntlProvider)
