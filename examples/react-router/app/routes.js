import {route} from '@react-router/dev/routes'

export default [route(':locale?', 'routes/home.jsx'), route(':locale/basket', 'routes/basket.jsx')]
