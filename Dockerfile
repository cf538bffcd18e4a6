FROM python:3.12-slim AS build
WORKDIR /source
RUN python -m venv /opt/fvadesk
COPY requirements.txt requirements-dev.txt ./
RUN /opt/fvadesk/bin/pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN /opt/fvadesk/bin/pip install --no-cache-dir --constraint requirements-dev.txt '.[dask]'

FROM python:3.12-slim
RUN useradd --uid 10001 --create-home fvadesk
COPY --from=build /opt/fvadesk /opt/fvadesk
ENV PATH=/opt/fvadesk/bin:$PATH NUMBA_CACHE_DIR=/home/fvadesk/.cache OPENBLAS_NUM_THREADS=1
USER 10001
WORKDIR /home/fvadesk
EXPOSE 8000
HEALTHCHECK --start-period=180s CMD ["python", "-c", "import httpx; httpx.get('http://127.0.0.1:8000/readyz', trust_env=False).raise_for_status()"]
# It listens beyond loopback, so it starts only once a key exists.
CMD ["fvadesk", "serve", "--host", "0.0.0.0", "--port", "8000"]
